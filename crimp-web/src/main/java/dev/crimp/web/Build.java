package dev.crimp.web;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.teavm.callgraph.CallGraphNode;
import org.teavm.callgraph.CallSite;
import org.teavm.model.MethodReference;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;

/**
 * The build's step that compiles {@link Reader} and makes the {@link Page}. This module's classes
 * must come first.
 */
public final class Build {
  /** What the JVM and a browser do not work out to the same bits. */
  private static final String HOST_DEPENDENT =
      "(Strict)?Math[.](rint|round|scalb|log.*|exp.*|pow|cbrt|hypot|fma|a?(sin|cos|tan)[h2]?)"
          + "|Double.parseDouble|Float.parseFloat|BigDecimal.(double|float)Value";

  private static final String ZSTD = "META-INF/resources/webjars/zstddec/0.1.0/";

  private Build() {}

  /** Takes the folder for the npm package, that of this module, and the project's version. */
  public static void main(String[] args) throws TeaVMToolException, IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    Path module = Path.of(args[1]);
    compile(folder);
    try (Stream<Path> sources = Files.list(module.resolve("src/main/js"))) {
      for (Path source : sources.filter(Files::isRegularFile).toList()) {
        String text = Files.readString(source).replace("@VERSION@", args[2]);
        Files.writeString(folder.resolve(source.getFileName()), text);
      }
    }
    Files.writeString(folder.resolve("LICENSE"), Files.readString(module.resolve("../LICENSE")));
    copy("org/teavm/backend/wasm/wasm-gc-module-runtime.min.js", folder.resolve("teavm.js"));
    copy(ZSTD + "dist/zstddec.modern.js", folder.resolve("zstddec.js"));
    copy(ZSTD + "LICENSE", folder.resolve("zstddec.LICENSE"));
    Path page = module.resolve("target/page/viewer.html");
    Files.createDirectories(page.getParent());
    Files.writeString(page, Page.of(module.resolve("src/main/viewer"), folder));
  }

  private static void copy(String resource, Path to) throws IOException {
    Files.write(to, resource(resource));
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream in = ClassLoader.getSystemResourceAsStream(name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    }
  }

  private static void compile(Path folder) throws TeaVMToolException, IOException {
    TeaVMTool tool = new TeaVMTool();
    tool.setLog(new ConsoleTeaVMToolLog(false));
    tool.setTargetType(TeaVMTargetType.WEBASSEMBLY_GC);
    tool.setMainClass(Reader.class.getName());
    tool.setClassLoader(Build.class.getClassLoader());
    List<File> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(new File(entry));
    }
    tool.setClassPath(classPath);
    tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
    // The engine checks each index itself, and index.js reports its trap as damage.
    tool.setStrict(false);
    tool.setObfuscated(true);
    tool.setTargetDirectory(folder.toFile());
    tool.setTargetFileName("crimp.wasm");
    tool.generate();
    TeaVMProblemRenderer.describeProblems(
        tool.getDependencyInfo().getCallGraph(), tool.getProblemProvider(), tool.getLog());
    if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
      throw new IOException("the reader uses what WebAssembly lacks; see the package platform");
    }
    Set<String> calls = hostDependentCalls(tool);
    if (!calls.isEmpty()) {
      throw new IOException("decoded values could depend on the host: " + calls);
    }
  }

  private static Set<String> hostDependentCalls(TeaVMTool tool) {
    Set<String> calls = new TreeSet<>();
    for (MethodReference method : tool.getDependencyInfo().getReachableMethods()) {
      CallGraphNode node = tool.getDependencyInfo().getCallGraph().getNode(method);
      if (node != null
          && (method.getClassName() + "." + method.getName())
              .matches("java[.]\\w+[.](" + HOST_DEPENDENT + ")")) {
        for (CallSite site : node.getCallerCallSites()) {
          for (CallGraphNode caller : site.getCallers()) {
            if (caller.getMethod().getClassName().startsWith("dev.crimp.")) {
              calls.add(caller.getMethod() + " calls " + method.getName());
            }
          }
        }
      }
    }
    return calls;
  }
}

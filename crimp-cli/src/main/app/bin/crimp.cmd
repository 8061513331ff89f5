@echo off
rem Runs the crimp command. The garbage collector's options are in ..\conf\gc.options.
setlocal DisableDelayedExpansion

set "CRIMP_JAVA=%~dp0..\runtime\bin\java.exe"
if exist "%CRIMP_JAVA%" goto run
if not defined JAVA_HOME goto onPath
set "CRIMP_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%CRIMP_JAVA%" goto run
echo crimp: JAVA_HOME has no bin\java.exe 1>&2
exit /b 1

:onPath
for %%j in (java.exe) do set "CRIMP_JAVA=%%~$PATH:j"
if defined CRIMP_JAVA goto run
echo crimp: java is not on the PATH; install a JDK 17 or later 1>&2
exit /b 1

:run
set CRIMP_GC="@%~dp0..\conf\gc.options"
set | findstr /r /c:"^[A-Z_]*JAVA[A-Z_]*=.*-XX:+Use[A-Za-z0-9]*GC" >nul && set "CRIMP_GC="
"%CRIMP_JAVA%" -Xlog:disable -XX:+DisplayVMOutputToStderr -XX:-UsePerfData -Djdk.util.jar.enableMultiRelease=false %CRIMP_GC% %JAVA_OPTS% -jar "%~dp0..\crimp-cli.jar" %*
exit /b %ERRORLEVEL%

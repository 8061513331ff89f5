package dev.crimp.spark.internal;

import java.util.List;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.InsertIntoHadoopFsRelationCommand;
import org.apache.spark.sql.types.StructField;
import scala.runtime.BoxedUnit;

/**
 * Checks a write while Spark analyses it. A file format sees the options only once {@code
 * overwrite} has deleted the old files. Spark's service loader adds this to each session.
 */
public final class WriteCheck implements SparkSessionExtensionsProvider {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    extensions.injectCheckRule(session -> WriteCheck::check);
    return BoxedUnit.UNIT;
  }

  private static BoxedUnit check(LogicalPlan plan) {
    if (plan instanceof InsertIntoHadoopFsRelationCommand write
        && write.fileFormat() instanceof CrimpFileFormat) {
      CrimpFileFormat.mode(write.options());
      List<String> folders =
          Scala.toJava(write.partitionColumns()).stream().map(Attribute::name).toList();
      for (StructField column : write.query().schema().fields()) {
        // Spark itself refuses the types that cannot be read either.
        if (Types.isReadable(column.dataType()) && !folders.contains(column.name())) {
          Types.toWritten(column);
        }
      }
    }
    for (LogicalPlan child : Scala.toJava(plan.children())) {
      check(child);
    }
    return BoxedUnit.UNIT;
  }
}

package dev.crimp.points;

import dev.crimp.internal.scan.Scans;
import dev.crimp.internal.table.Facts;
import dev.crimp.internal.table.Origin;
import dev.crimp.points.internal.PointRecords;
import dev.crimp.points.internal.ros.TopicClouds;
import dev.crimp.table.Batch;
import java.time.Instant;

/** One cloud of a recording. Immutable; it outlives its {@link CloudReader}. */
public final class CloudFrame {
  private final TopicClouds.Cloud cloud;

  CloudFrame(TopicClouds.Cloud cloud) {
    this.cloud = cloud;
  }

  /** Returns when it was recorded. */
  public Instant logTime() {
    return cloud.logTime();
  }

  /** Returns when it was published. */
  public Instant publishTime() {
    return cloud.publishTime();
  }

  /** Returns the time in its header, which is when it was measured. */
  public Instant stamp() {
    return cloud.stamp();
  }

  /** Returns the name of its coordinate frame. */
  public String frameId() {
    return cloud.frameId();
  }

  /** Returns the layout, width and height of its {@link #records}. */
  public CloudShape shape() {
    return new CloudShape(cloud.layout(), cloud.width(), cloud.height());
  }

  /** Returns its points as little-endian records with no gaps between rows, in a new array. */
  public byte[] records() {
    return cloud.points().clone();
  }

  /** Returns its points with a column for each field, in a new batch. */
  public Batch points() {
    PointRecords records = new PointRecords(cloud.layout());
    return Scans.show(
        records.schema(Origin.NONE, Facts.NONE),
        records.decode(cloud.points(), 0, (int) shape().points()));
  }
}

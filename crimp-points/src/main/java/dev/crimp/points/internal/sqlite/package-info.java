/** The SQLite container of rosbag2, read as MCAP's entries and written from them. */
@NullMarked
package dev.crimp.points.internal.sqlite;

import org.jspecify.annotations.NullMarked;

package dev.crimp.voxels.internal.files;

import java.util.List;

/**
 * Something of a model that a format cannot hold.
 *
 * @param what a noun phrase, such as "negative coordinates"
 * @param outcome what the writer does about it if it may
 */
public record Loss(String what, String outcome) {
  static final List<Loss> NONE = List.of();

  /** Adds the loss of a format whose cells start at 0, 0, 0; see {@link Volume#fromZero}. */
  static void ofNegativePositions(Voxels voxels, List<Loss> losses) {
    Volume box = voxels.bounds().fromZero();
    if (box.x() < 0 || box.y() < 0 || box.z() < 0) {
      String shift = -box.x() + ", " + -box.y() + ", " + -box.z();
      losses.add(new Loss("negative coordinates", "the model is moved by " + shift));
    }
  }

  /** Adds the loss of a format that has no alpha. */
  static void ofAlpha(Voxels voxels, List<Loss> losses) {
    if (voxels.anyColour(colour -> (colour & Voxels.OPAQUE) != Voxels.OPAQUE)) {
      losses.add(new Loss("alpha below 255", "every voxel is made opaque"));
    }
  }
}

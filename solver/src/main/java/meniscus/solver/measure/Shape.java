package meniscus.solver.measure;

import java.util.Arrays;
import meniscus.partition.mesh.Mesh;
import meniscus.solver.model.Fields;

/**
 * The region φ &lt; 0 and the contour φ = 0 of the phase polynomial itself. Walls are no part of
 * the contour. What is undefined, for want of a region or of a contour, is NaN.
 *
 * @param volume the region's area or volume
 * @param velocity the mean over the region
 * @param roundness circularity or sphericity: the boundary of a ball of that volume, over the
 *     contour
 * @param contourMeasure the contour's length or area
 * @param lower the contour's least coordinate along each axis
 * @param upper its greatest
 */
public record Shape(
    double volume,
    double[] centroid,
    double[] velocity,
    double roundness,
    double contourMeasure,
    double[] lower,
    double[] upper) {

  /** Measures the fields. Collective; every rank gets the same. */
  public static Shape of(Fields fields) {
    Mesh mesh = fields.mesh();
    int dim = mesh.dim();
    RegionSums local = new RegionSums(fields);
    double[] sums = mesh.comm().sum(local.sums());
    double[] farthest = mesh.comm().max(local.farthest());
    double volume = sums[RegionSums.VOLUME];
    double contour = sums[RegionSums.CONTOUR];
    double[] centroid = new double[dim];
    double[] velocity = new double[dim];
    double[] lower = new double[dim];
    double[] upper = new double[dim];
    Arrays.setAll(centroid, axis -> sums[RegionSums.MOMENTS + axis] / volume);
    Arrays.setAll(velocity, axis -> sums[RegionSums.MOMENTS + dim + axis] / volume);
    Arrays.setAll(lower, axis -> contour > 0 ? 0 - farthest[2 * axis] : Double.NaN);
    Arrays.setAll(upper, axis -> contour > 0 ? farthest[2 * axis + 1] : Double.NaN);
    double ball =
        dim == 2 ? Math.sqrt(4 * Math.PI * volume) : Math.cbrt(36 * Math.PI * volume * volume);
    double roundness = contour > 0 ? ball / contour : Double.NaN;
    return new Shape(volume, centroid, velocity, roundness, contour, lower, upper);
  }
}

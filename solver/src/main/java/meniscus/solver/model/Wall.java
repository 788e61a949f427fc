package meniscus.solver.model;

/**
 * The conditions on one boundary.
 *
 * @param contactAngle in degrees, measured through the first fluid; 90 is a plain wall
 */
public record Wall(boolean freeSlip, double contactAngle) {
  public static final Wall NO_SLIP = new Wall(false, 90);
  public static final Wall FREE_SLIP = new Wall(true, 90);

  /** The cosine of the contact angle, exactly zero at 90°. */
  public double wetting() {
    return Math.sin(Math.toRadians(90 - contactAngle));
  }
}

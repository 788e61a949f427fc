package meniscus.io.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import meniscus.io.input.settings.Setting;
import meniscus.io.input.settings.Values;
import meniscus.solver.model.Material;
import meniscus.solver.model.Physics;

/** The fluids in the solver's dimensionless form, with the scales that lead there. */
record Fluids(Physics physics, Units units) {
  static Fluids of(Values values, Domain domain) {
    if (values.keysIn(Keys.REYNOLDS.table()).isEmpty()) {
      return dimensional(values, domain);
    }
    for (Setting<?> key :
        List.of(
            Keys.DENSITY,
            Keys.VISCOSITY,
            Keys.TENSION,
            Keys.GRAVITY,
            Keys.THICKNESS,
            Keys.MOBILITY)) {
      if (values.has(key)) {
        throw values.error(
            key,
            "cannot go with [dimensionless], which takes the place of [fluids], thickness and mobility");
      }
    }
    return dimensionless(values, domain.dim());
  }

  private static Fluids dimensionless(Values values, int dim) {
    double reynolds = values.get(Keys.REYNOLDS);
    double weber = values.get(Keys.WEBER);
    double cahn = values.get(Keys.CAHN);
    List<Double> viscosity = values.get(Keys.RELATIVE_VISCOSITY);
    double[] gravity = new double[dim];
    gravity[dim - 1] = values.find(Keys.FROUDE).map(froude -> -1 / froude).orElse(0.0);
    Physics physics =
        new Physics(
            reynolds,
            weber,
            cahn,
            values.get(Keys.PECLET, weber * Collections.max(viscosity) / (reynolds * cahn)),
            material(values.get(Keys.RELATIVE_DENSITY), 1),
            material(viscosity, 1),
            values.get(Keys.MOBILITY_LAW),
            gravity);
    return new Fluids(physics, Units.none(dim));
  }

  /** Takes every scale from the case, so that the solver sees the same problem in any units. */
  private static Fluids dimensional(Values values, Domain domain) {
    List<Double> densities = values.get(Keys.DENSITY);
    List<Double> viscosities = values.get(Keys.VISCOSITY);
    double tension = values.get(Keys.TENSION);
    double thickness = values.get(Keys.THICKNESS);
    List<Double> given = values.get(Keys.GRAVITY, Collections.nCopies(domain.dim(), 0.0));
    Numbers.requireOnePerAxis(values, Keys.GRAVITY, given, domain.dim());
    double[] gravity = Numbers.array(given);

    double length = domain.shortestSide();
    double density = Collections.max(densities);
    double viscosity = Collections.max(viscosities);
    double acceleration = Arrays.stream(gravity).reduce(0, Math::hypot);
    double velocity = Math.sqrt(Math.max(acceleration * length, tension / (density * length)));
    double potential = tension / (Physics.PROFILE_ENERGY * thickness);
    double mobility = values.get(Keys.MOBILITY, thickness * thickness / viscosity);
    Physics physics =
        new Physics(
            density * velocity * length / viscosity,
            Physics.PROFILE_ENERGY * density * velocity * velocity * length / tension,
            thickness / length,
            velocity * length / (mobility * potential),
            material(densities, density),
            material(viscosities, viscosity),
            values.get(Keys.MOBILITY_LAW),
            Numbers.over(gravity, velocity * velocity / length));
    return new Fluids(physics, new Units(domain.dim(), length, velocity, density, potential));
  }

  private static Material material(List<Double> pair, double scale) {
    return new Material(pair.get(0) / scale, pair.get(1) / scale);
  }
}

package meniscus.io.input;

import java.util.List;
import java.util.Optional;
import meniscus.io.InputException;
import meniscus.io.input.expression.Expression;
import meniscus.io.input.settings.Setting;
import meniscus.io.input.settings.Values;
import meniscus.solver.model.Formula;
import meniscus.solver.model.Initial;
import meniscus.solver.model.Sources;

/** Turns the case's formulas into the solver's, having tried each on a lattice at time zero. */
record Formulas(Values values, Units units, Lattice lattice, boolean[] inside) {
  Initial initial(double cahn) {
    Formula phase;
    if (values.firstOf(Keys.DISTANCE, Keys.PHASE)) {
      Formula stretched =
          formula(Keys.DISTANCE, values.get(Keys.DISTANCE), units.length() * Math.sqrt(2) * cahn);
      phase = (x, time) -> Math.tanh(stretched.at(x, time));
    } else {
      phase = formula(Keys.PHASE, values.get(Keys.PHASE), 1);
    }
    return new Initial(
        phase, vector(Keys.VELOCITY, units.velocity()), scalar(Keys.PRESSURE, units.pressure()));
  }

  Sources sources() {
    return new Sources(
        scalar(Keys.PHASE_SOURCE, 1 / units.time()),
        vector(Keys.FORCE, units.pressure() / units.length()));
  }

  private Optional<Formula> scalar(Setting<String> key, double scale) {
    return values.find(key).map(text -> formula(key, text, scale));
  }

  private List<Formula> vector(Setting<List<String>> key, double scale) {
    Optional<List<String>> texts = values.find(key);
    texts.ifPresent(list -> Numbers.requireOnePerAxis(values, key, list, units.dim()));
    return texts.orElse(List.of()).stream().map(text -> formula(key, text, scale)).toList();
  }

  private Formula formula(Setting<?> key, String text, double scale) {
    Expression expression;
    try {
      expression = Expression.parse(text, units.dim());
    } catch (InputException e) {
      throw values.error(key, String.valueOf(e.getMessage()));
    }
    requireFinite(key, expression);
    double length = units.length();
    double time = units.time();
    return (x, t) ->
        expression.at(x[0] * length, x[1] * length, x.length == 3 ? x[2] * length : 0, t * time)
            / scale;
  }

  private void requireFinite(Setting<?> key, Expression expression) {
    double[] x = new double[units.dim()];
    for (int index = 0; index < inside.length; index++) {
      lattice.point(index, x);
      double value = inside[index] ? expression.at(x[0], x[1], x.length == 3 ? x[2] : 0, 0) : 0;
      if (!Double.isFinite(value)) {
        throw values.error(
            key, "the formula gives " + value + " at " + Numbers.brief(x) + " and time 0");
      }
    }
  }
}

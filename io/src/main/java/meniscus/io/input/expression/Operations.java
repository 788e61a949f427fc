package meniscus.io.input.expression;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Everything that a formula can do. Operations on constants are done once, here. */
final class Operations {
  static final Map<String, DoubleUnaryOperator> UNARY =
      Map.of(
          "sin", Math::sin,
          "cos", Math::cos,
          "tan", Math::tan,
          "tanh", Math::tanh,
          "exp", Math::exp,
          "log", Math::log,
          "sqrt", Math::sqrt,
          "abs", Math::abs);

  /** All but atan2 are associative and take two or more arguments. */
  static final Map<String, DoubleBinaryOperator> BINARY =
      Map.of("min", Math::min, "max", Math::max, "hypot", Math::hypot, "atan2", Math::atan2);

  static final List<String> FUNCTIONS =
      Stream.concat(UNARY.keySet().stream(), BINARY.keySet().stream()).sorted().toList();

  record Constant(double value) implements Expression {
    @Override
    public double at(double x, double y, double z, double t) {
      return value;
    }
  }

  private Operations() {}

  static DoubleBinaryOperator infix(char symbol) {
    return switch (symbol) {
      case '+' -> (a, b) -> a + b;
      case '-' -> (a, b) -> a - b;
      case '*' -> (a, b) -> a * b;
      case '/' -> (a, b) -> a / b;
      default -> throw new IllegalArgumentException("no operator " + symbol);
    };
  }

  static Expression apply(DoubleUnaryOperator f, Expression a) {
    return folded((x, y, z, t) -> f.applyAsDouble(a.at(x, y, z, t)), List.of(a));
  }

  static Expression power(Expression base, Expression exponent) {
    if (exponent instanceof Constant c && c.value() == 2) {
      return apply(a -> a * a, base);
    }
    return chain(List.of(base, exponent), List.of(Math::pow));
  }

  /** Works from left to right in a loop, so that a long sum needs no deep stack. */
  static Expression chain(List<Expression> operands, List<DoubleBinaryOperator> operators) {
    if (operators.isEmpty()) {
      return operands.get(0);
    }
    Expression[] a = operands.toArray(new Expression[0]);
    DoubleBinaryOperator[] f = operators.toArray(new DoubleBinaryOperator[0]);
    return folded(
        (x, y, z, t) -> {
          double value = a[0].at(x, y, z, t);
          for (int i = 0; i < f.length; i++) {
            value = f[i].applyAsDouble(value, a[i + 1].at(x, y, z, t));
          }
          return value;
        },
        operands);
  }

  private static Expression folded(Expression result, List<Expression> operands) {
    boolean constant = operands.stream().allMatch(Constant.class::isInstance);
    return constant ? new Constant(result.at(0, 0, 0, 0)) : result;
  }
}

package meniscus.solver.cross;

import meniscus.partition.overlap.Overlap;
import meniscus.solver.fem.Lagrange;

/** A broken polynomial field on the source cells at hand, in monomials. */
final class SourceField {
  private final MonomialForm form;
  private final int width;
  private final double[] rows;
  private final boolean[] converted;
  private final double[] scratch;

  /** Collective. */
  SourceField(Overlap overlap, Lagrange element, int components, double[] ownCoefficients) {
    if (element.dim() != overlap.target().dim()) {
      throw new IllegalArgumentException(
          "an element of dimension " + element.dim() + " on a mesh of " + overlap.target().dim());
    }
    form = MonomialForm.of(element);
    width = components * element.nodes();
    rows = overlap.gather(width, ownCoefficients);
    converted = new boolean[overlap.sourceCells()];
    scratch = new double[element.nodes()];
  }

  MonomialForm form() {
    return form;
  }

  int components() {
    return width / form.size();
  }

  /** Each cell's row holds nodal values until {@link #polynomialsOf} is called for it. */
  double[] rows() {
    return rows;
  }

  /** Where a cell's monomial coefficients start in {@link #rows}, one component after another. */
  int polynomialsOf(int cell) {
    if (!converted[cell]) {
      converted[cell] = true;
      form.convert(rows, cell * width, (cell + 1) * width, scratch);
    }
    return cell * width;
  }
}

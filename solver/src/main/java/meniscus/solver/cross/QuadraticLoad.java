package meniscus.solver.cross;

/**
 * A piece's share of {@link CellIntegrals} written out for one quadratic with its slopes, which a
 * moving mesh needs twice a step.
 *
 * <p>The source polynomial is p₀ + Σ_a y_a h_a, with y_a from {@link Substitution#rows} and each h_a
 * affine. The f_i are its coefficients in the target's variables, and m the piece's moments.
 */
final class QuadraticLoad {
  private QuadraticLoad() {}

  static void add2d(double[] rows, double[] p, int at, double less, double[] m, double[] values, double[] slopes) {
    double hx0 = p[at + 1] + p[at + 3] * rows[0] + p[at + 4] * rows[3];
    double hy0 = p[at + 2] + p[at + 5] * rows[3];
    double hx1 = p[at + 3] * rows[1] + p[at + 4] * rows[4];
    double hy1 = p[at + 5] * rows[4];
    double hx2 = p[at + 3] * rows[2] + p[at + 4] * rows[5];
    double hy2 = p[at + 5] * rows[5];
    double f0 = p[at] - less + rows[0] * hx0 + rows[3] * hy0;
    double f1 = rows[0] * hx1 + rows[3] * hy1 + rows[1] * hx0 + rows[4] * hy0;
    double f2 = rows[0] * hx2 + rows[3] * hy2 + rows[2] * hx0 + rows[5] * hy0;
    double f3 = rows[1] * hx1 + rows[4] * hy1;
    double f4 = rows[1] * hx2 + rows[4] * hy2 + rows[2] * hx1 + rows[5] * hy1;
    double f5 = rows[2] * hx2 + rows[5] * hy2;
    values[0] += f0 * m[0] + f1 * m[1] + f2 * m[2] + f3 * m[3] + f4 * m[4] + f5 * m[5];
    values[1] += f0 * m[1] + f1 * m[3] + f2 * m[4] + f3 * m[6] + f4 * m[7] + f5 * m[8];
    values[2] += f0 * m[2] + f1 * m[4] + f2 * m[5] + f3 * m[7] + f4 * m[8] + f5 * m[9];
    values[3] += f0 * m[3] + f1 * m[6] + f2 * m[7] + f3 * m[10] + f4 * m[11] + f5 * m[12];
    values[4] += f0 * m[4] + f1 * m[7] + f2 * m[8] + f3 * m[11] + f4 * m[12] + f5 * m[13];
    values[5] += f0 * m[5] + f1 * m[8] + f2 * m[9] + f3 * m[12] + f4 * m[13] + f5 * m[14];
    slopes[0] += f1 * m[0] + 2 * f3 * m[1] + f4 * m[2];
    slopes[1] += f2 * m[0] + f4 * m[1] + 2 * f5 * m[2];
    slopes[2] += f1 * m[1] + 2 * f3 * m[3] + f4 * m[4];
    slopes[3] += f2 * m[1] + f4 * m[3] + 2 * f5 * m[4];
    slopes[4] += f1 * m[2] + 2 * f3 * m[4] + f4 * m[5];
    slopes[5] += f2 * m[2] + f4 * m[4] + 2 * f5 * m[5];
  }

  static void add3d(double[] rows, double[] p, int at, double less, double[] m, double[] values, double[] slopes) {
    double hx0 = p[at + 1] + p[at + 4] * rows[0] + p[at + 5] * rows[4] + p[at + 6] * rows[8];
    double hy0 = p[at + 2] + p[at + 7] * rows[4] + p[at + 8] * rows[8];
    double hz0 = p[at + 3] + p[at + 9] * rows[8];
    double hx1 = p[at + 4] * rows[1] + p[at + 5] * rows[5] + p[at + 6] * rows[9];
    double hy1 = p[at + 7] * rows[5] + p[at + 8] * rows[9];
    double hz1 = p[at + 9] * rows[9];
    double hx2 = p[at + 4] * rows[2] + p[at + 5] * rows[6] + p[at + 6] * rows[10];
    double hy2 = p[at + 7] * rows[6] + p[at + 8] * rows[10];
    double hz2 = p[at + 9] * rows[10];
    double hx3 = p[at + 4] * rows[3] + p[at + 5] * rows[7] + p[at + 6] * rows[11];
    double hy3 = p[at + 7] * rows[7] + p[at + 8] * rows[11];
    double hz3 = p[at + 9] * rows[11];
    double f0 = p[at] - less + rows[0] * hx0 + rows[4] * hy0 + rows[8] * hz0;
    double f1 = rows[0] * hx1 + rows[4] * hy1 + rows[8] * hz1 + rows[1] * hx0 + rows[5] * hy0 + rows[9] * hz0;
    double f2 = rows[0] * hx2 + rows[4] * hy2 + rows[8] * hz2 + rows[2] * hx0 + rows[6] * hy0 + rows[10] * hz0;
    double f3 = rows[0] * hx3 + rows[4] * hy3 + rows[8] * hz3 + rows[3] * hx0 + rows[7] * hy0 + rows[11] * hz0;
    double f4 = rows[1] * hx1 + rows[5] * hy1 + rows[9] * hz1;
    double f5 = rows[1] * hx2 + rows[5] * hy2 + rows[9] * hz2 + rows[2] * hx1 + rows[6] * hy1 + rows[10] * hz1;
    double f6 = rows[1] * hx3 + rows[5] * hy3 + rows[9] * hz3 + rows[3] * hx1 + rows[7] * hy1 + rows[11] * hz1;
    double f7 = rows[2] * hx2 + rows[6] * hy2 + rows[10] * hz2;
    double f8 = rows[2] * hx3 + rows[6] * hy3 + rows[10] * hz3 + rows[3] * hx2 + rows[7] * hy2 + rows[11] * hz2;
    double f9 = rows[3] * hx3 + rows[7] * hy3 + rows[11] * hz3;
    values[0] += f0 * m[0] + f1 * m[1] + f2 * m[2] + f3 * m[3] + f4 * m[4] + f5 * m[5] + f6 * m[6] + f7 * m[7] + f8 * m[8] + f9 * m[9];
    values[1] += f0 * m[1] + f1 * m[4] + f2 * m[5] + f3 * m[6] + f4 * m[10] + f5 * m[11] + f6 * m[12] + f7 * m[13] + f8 * m[14] + f9 * m[15];
    values[2] += f0 * m[2] + f1 * m[5] + f2 * m[7] + f3 * m[8] + f4 * m[11] + f5 * m[13] + f6 * m[14] + f7 * m[16] + f8 * m[17] + f9 * m[18];
    values[3] += f0 * m[3] + f1 * m[6] + f2 * m[8] + f3 * m[9] + f4 * m[12] + f5 * m[14] + f6 * m[15] + f7 * m[17] + f8 * m[18] + f9 * m[19];
    values[4] += f0 * m[4] + f1 * m[10] + f2 * m[11] + f3 * m[12] + f4 * m[20] + f5 * m[21] + f6 * m[22] + f7 * m[23] + f8 * m[24] + f9 * m[25];
    values[5] += f0 * m[5] + f1 * m[11] + f2 * m[13] + f3 * m[14] + f4 * m[21] + f5 * m[23] + f6 * m[24] + f7 * m[26] + f8 * m[27] + f9 * m[28];
    values[6] += f0 * m[6] + f1 * m[12] + f2 * m[14] + f3 * m[15] + f4 * m[22] + f5 * m[24] + f6 * m[25] + f7 * m[27] + f8 * m[28] + f9 * m[29];
    values[7] += f0 * m[7] + f1 * m[13] + f2 * m[16] + f3 * m[17] + f4 * m[23] + f5 * m[26] + f6 * m[27] + f7 * m[30] + f8 * m[31] + f9 * m[32];
    values[8] += f0 * m[8] + f1 * m[14] + f2 * m[17] + f3 * m[18] + f4 * m[24] + f5 * m[27] + f6 * m[28] + f7 * m[31] + f8 * m[32] + f9 * m[33];
    values[9] += f0 * m[9] + f1 * m[15] + f2 * m[18] + f3 * m[19] + f4 * m[25] + f5 * m[28] + f6 * m[29] + f7 * m[32] + f8 * m[33] + f9 * m[34];
    slopes[0] += f1 * m[0] + 2 * f4 * m[1] + f5 * m[2] + f6 * m[3];
    slopes[1] += f2 * m[0] + f5 * m[1] + 2 * f7 * m[2] + f8 * m[3];
    slopes[2] += f3 * m[0] + f6 * m[1] + f8 * m[2] + 2 * f9 * m[3];
    slopes[3] += f1 * m[1] + 2 * f4 * m[4] + f5 * m[5] + f6 * m[6];
    slopes[4] += f2 * m[1] + f5 * m[4] + 2 * f7 * m[5] + f8 * m[6];
    slopes[5] += f3 * m[1] + f6 * m[4] + f8 * m[5] + 2 * f9 * m[6];
    slopes[6] += f1 * m[2] + 2 * f4 * m[5] + f5 * m[7] + f6 * m[8];
    slopes[7] += f2 * m[2] + f5 * m[5] + 2 * f7 * m[7] + f8 * m[8];
    slopes[8] += f3 * m[2] + f6 * m[5] + f8 * m[7] + 2 * f9 * m[8];
    slopes[9] += f1 * m[3] + 2 * f4 * m[6] + f5 * m[8] + f6 * m[9];
    slopes[10] += f2 * m[3] + f5 * m[6] + 2 * f7 * m[8] + f8 * m[9];
    slopes[11] += f3 * m[3] + f6 * m[6] + f8 * m[8] + 2 * f9 * m[9];
  }
}

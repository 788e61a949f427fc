package meniscus.io.checkpoint;

import ch.systemsx.cisd.base.mdarray.MDDoubleArray;
import ch.systemsx.cisd.base.mdarray.MDIntArray;
import ch.systemsx.cisd.base.mdarray.MDLongArray;
import ch.systemsx.cisd.hdf5.HDF5Factory;
import ch.systemsx.cisd.hdf5.HDF5FloatStorageFeatures;
import ch.systemsx.cisd.hdf5.HDF5IntStorageFeatures;
import ch.systemsx.cisd.hdf5.IHDF5Reader;
import ch.systemsx.cisd.hdf5.IHDF5Writer;
import hdf.hdf5lib.exceptions.HDF5Exception;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import meniscus.partition.mesh.Mesh;
import meniscus.partition.mesh.MeshData;

/** One rank's HDF5 file: for each level, tables with one row for each cell. */
final class Part {
  private static final String VERTICES = "/vertex_ids";
  private static final String PATCHES = "/facet_patches";
  private static final String CORNERS = "/corners";
  private static final String FIELDS = "/fields/";

  /** More than HDF5 needs to describe one table. */
  private static final int BYTES_FOR_A_HEADER = 4096;

  private Part() {}

  static String name(int part) {
    return String.format(Locale.ROOT, "part-%05d.h5", part);
  }

  /** A bound on the size of this rank's file. */
  static long bytes(List<MeshData> levels) {
    long bytes = 0;
    for (MeshData level : levels) {
      long corners = level.mesh().topology().cellVertexIds().length;
      bytes +=
          corners * (Long.BYTES + Integer.BYTES + level.mesh().dim() * (long) Double.BYTES)
              + 3L * BYTES_FOR_A_HEADER;
      for (MeshData.Rows rows : level.fields().values()) {
        bytes += (long) rows.values().length * Double.BYTES + BYTES_FOR_A_HEADER;
      }
    }
    return bytes;
  }

  static void write(Path file, List<MeshData> levels) throws IOException {
    try (PlainName name = new PlainName(file);
        IHDF5Writer out =
            HDF5Factory.configure(name.file()).overwrite().dontUseExtendableDataTypes().writer()) {
      for (int level = 0; level < levels.size(); level++) {
        write(out, group(level), levels.get(level));
      }
    } catch (HDF5Exception e) {
      throw new IOException(
          "HDF5 could not write " + file.getFileName() + "; the disk or the quota may be full", e);
    }
  }

  /** Appends cells {@code from} to {@code from + count} of a level. The file must be verified. */
  static void read(Path file, int level, int from, int count, LevelRows rows) throws IOException {
    try (PlainName name = new PlainName(file);
        IHDF5Reader in = HDF5Factory.openForReading(name.file())) {
      String group = group(level);
      int corners = rows.dim() + 1;
      long[] offset = {from, 0};
      int[] block = block(in, group + VERTICES, from, count, corners);
      long[] ids =
          in.int64().readMDArrayBlockWithOffset(group + VERTICES, block, offset).getAsFlatArray();
      block = block(in, group + PATCHES, from, count, corners);
      int[] patches =
          in.int32().readMDArrayBlockWithOffset(group + PATCHES, block, offset).getAsFlatArray();
      rows.addCells(ids, reals(in, group + CORNERS, from, count, corners * rows.dim()), patches);
      for (Map.Entry<String, Integer> field : rows.widths().entrySet()) {
        rows.addField(
            field.getKey(),
            reals(in, group + FIELDS + field.getKey(), from, count, field.getValue()));
      }
    } catch (HDF5Exception e) {
      throw new IOException(file.getFileName() + " does not hold what " + Index.FILE + " lists", e);
    }
  }

  private static void write(IHDF5Writer out, String group, MeshData level) {
    Mesh mesh = level.mesh();
    int cells = mesh.cellCount();
    if (cells == 0) {
      out.object().createGroup(group);
      return;
    }
    int[] shape = {cells, mesh.dim() + 1};
    HDF5IntStorageFeatures plain = HDF5IntStorageFeatures.INT_CONTIGUOUS;
    out.int64()
        .writeMDArray(
            group + VERTICES, new MDLongArray(mesh.topology().cellVertexIds(), shape), plain);
    out.int32()
        .writeMDArray(group + PATCHES, new MDIntArray(mesh.topology().patches(), shape), plain);
    writeReals(out, group + CORNERS, cells, mesh.corners());
    level
        .fields()
        .forEach((name, rows) -> writeReals(out, group + FIELDS + name, cells, rows.values()));
  }

  private static void writeReals(IHDF5Writer out, String table, int cells, double[] values) {
    if (values.length > 0) {
      MDDoubleArray rows = new MDDoubleArray(values, new int[] {cells, values.length / cells});
      out.float64().writeMDArray(table, rows, HDF5FloatStorageFeatures.FLOAT_CONTIGUOUS);
    }
  }

  private static double[] reals(IHDF5Reader in, String table, int from, int count, int width)
      throws IOException {
    if (width == 0) {
      return new double[0];
    }
    int[] block = block(in, table, from, count, width);
    return in.float64()
        .readMDArrayBlockWithOffset(table, block, new long[] {from, 0})
        .getAsFlatArray();
  }

  /** The shape of the rows to read, once the table is known to have them. */
  private static int[] block(IHDF5Reader in, String table, int from, int count, int width)
      throws IOException {
    long[] shape = in.object().getDimensions(table);
    if (shape.length != 2 || shape[0] < (long) from + count || shape[1] != width) {
      throw new IOException(table + " has not the shape that " + Index.FILE + " gives");
    }
    return new int[] {count, width};
  }

  private static String group(int level) {
    return "/level" + level;
  }
}

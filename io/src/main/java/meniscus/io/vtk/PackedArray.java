package meniscus.io.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/**
 * VTK's compressed inline form of an array: in base64, a header of 64-bit counts (blocks, their
 * size, the last one's size, then each one's packed size), and in base64 again the zlib blocks.
 */
final class PackedArray {
  private static final int BLOCK = 1 << 20;
  private static final int FIXED_COUNTS = 3;

  private PackedArray() {}

  static ByteBuffer view(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Writes the array's text.
   *
   * @param repetitive whether byte strings recur, as in a mesh. Computed values are only stored:
   *     packing them is most of the cost of a file, and their low digits do not shrink
   */
  static void write(OutputStream out, byte[] raw, boolean repetitive) throws IOException {
    int blocks = (raw.length + BLOCK - 1) / BLOCK;
    byte[] counts = new byte[(FIXED_COUNTS + blocks) * Long.BYTES];
    ByteBuffer header = view(counts);
    header.putLong(blocks).putLong(BLOCK).putLong(raw.length % BLOCK);
    ByteArrayOutputStream packed = new ByteArrayOutputStream(raw.length + 1024);
    byte[] chunk = new byte[1 << 16];
    for (int block = 0; block < blocks; block++) {
      Deflater deflater = new Deflater(repetitive ? Deflater.BEST_SPEED : Deflater.NO_COMPRESSION);
      deflater.setInput(raw, block * BLOCK, Math.min(BLOCK, raw.length - block * BLOCK));
      deflater.finish();
      while (!deflater.finished()) {
        packed.write(chunk, 0, deflater.deflate(chunk));
      }
      header.putLong(deflater.getBytesWritten());
      deflater.end();
    }
    out.write(Base64.getEncoder().encode(counts));
    out.write(Base64.getEncoder().encode(packed.toByteArray()));
  }

  /** The inverse of {@link #write}. */
  static ByteBuffer read(String text) throws DataFormatException {
    int blocks = Math.toIntExact(view(decode(text, 0, characters(FIXED_COUNTS))).getLong());
    int headerEnd = characters(FIXED_COUNTS + blocks);
    ByteBuffer header = view(decode(text, 0, headerEnd));
    byte[] packed = decode(text, headerEnd, text.length());
    ByteArrayOutputStream raw = new ByteArrayOutputStream(2 * packed.length);
    byte[] block = new byte[BLOCK];
    int start = 0;
    for (int i = 0; i < blocks; i++) {
      int length = Math.toIntExact(header.getLong((FIXED_COUNTS + i) * Long.BYTES));
      Inflater inflater = new Inflater();
      try {
        inflater.setInput(packed, start, length);
        raw.write(block, 0, inflater.inflate(block));
      } finally {
        inflater.end();
      }
      start += length;
    }
    return view(raw.toByteArray());
  }

  /** The length in base64 of some counts. */
  private static int characters(int counts) {
    return (counts * Long.BYTES + 2) / 3 * 4;
  }

  private static byte[] decode(String text, int from, int to) {
    return Base64.getDecoder().decode(text.substring(from, to));
  }
}

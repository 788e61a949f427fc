package meniscus.partition.comm;

/** A native library is missing or of a kind that cannot be used. The message says what to do. */
public final class NativeLibraryException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public NativeLibraryException(String message) {
    super(message);
  }
}

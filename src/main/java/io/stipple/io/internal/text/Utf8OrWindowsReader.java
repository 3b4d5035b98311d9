package io.stipple.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and any byte that is not UTF-8 as Windows-1252. The first such byte may come at
 * the end of a long stream, so the choice cannot be made beforehand.
 */
final class Utf8OrWindowsReader extends Reader {
  /** The decoder is ten times quicker once the JIT has compiled it, which takes many calls. */
  private static final int PIECE = 1 << 10;

  private final InputStream in;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
  private final CharBuffer chars = CharBuffer.allocate(PIECE).flip();
  private boolean needsBytes = true;
  private boolean ended;

  // The character for each byte, once one has been needed.
  private String windowsCharacters = "";

  Utf8OrWindowsReader(InputStream in) {
    this.in = in;
  }

  boolean metWindowsBytes() {
    return !windowsCharacters.isEmpty();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended && needsBytes) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    if (needsBytes) {
      bytes.compact();
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
    chars.clear();
    CoderResult result = decoder.decode(bytes, chars, ended);
    while (result.isError() && chars.hasRemaining()) {
      chars.put(windowsCharacter(bytes.get()));
      result = decoder.decode(bytes, chars, ended);
    }
    needsBytes = result.isUnderflow();
    chars.flip();
  }

  private char windowsCharacter(byte code) {
    if (windowsCharacters.isEmpty()) {
      byte[] all = new byte[256];
      for (int i = 0; i < all.length; i++) {
        all[i] = (byte) i;
      }
      windowsCharacters = new String(all, Charset.forName("windows-1252"));
    }
    return windowsCharacters.charAt(code & 0xFF);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package dev.statecheck.cli.internal.classes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/**
 * What a class file says about specs. It reads any version, so that a class for a newer Java is
 * reported only if it matters.
 *
 * @param supers the superclass and the interfaces
 * @param annotated whether it mentions {@code @Statecheck}
 * @param hasFeature whether it has a static {@code Feature} field
 */
record ClassSummary(String name, List<String> supers, boolean annotated, boolean hasFeature) {
  private static final String MAGIC = "\u00CA\u00FE\u00BA\u00BE";
  private static final String ANNOTATION = "Ldev/statecheck/checker/Statecheck;";
  private static final String FEATURE = "Ldev/statecheck/model/Feature;";

  /** Throws if it is no class file. */
  static ClassSummary of(byte[] bytes) throws IOException {
    try {
      return new Reader(bytes).read();
    } catch (IndexOutOfBoundsException e) {
      throw new IOException("cut short", e);
    }
  }

  /**
   * See chapter 4 of the JVM's specification. It runs cold on every class, so it decodes little.
   */
  private static final class Reader {
    private final byte[] bytes;
    private int[] constants = {};
    private int at = 8;

    Reader(byte[] bytes) {
      this.bytes = bytes;
    }

    ClassSummary read() throws IOException {
      String whole = new String(bytes, ISO_8859_1);
      if (!whole.startsWith(MAGIC)) {
        throw new IOException("not a class file");
      }
      indexConstants();
      at += 2;
      String name = className(next());
      List<String> supers = new ArrayList<>();
      int superclass = next();
      if (superclass != 0) {
        supers.add(className(superclass));
      }
      for (int left = next(); left > 0; left--) {
        supers.add(className(next()));
      }
      return new ClassSummary(name, supers, whole.contains(ANNOTATION), hasFeature());
    }

    private void indexConstants() throws IOException {
      constants = new int[next()];
      for (int i = 1; i < constants.length; i++) {
        int tag = bytes[at++];
        constants[i] = at;
        at +=
            switch (tag) {
              case 1 -> 2 + number(at);
              case 7, 8, 16, 19, 20 -> 2;
              case 15 -> 3;
              case 3, 4, 9, 10, 11, 12, 17, 18 -> 4;
              case 5, 6 -> 8;
              default -> throw new IOException("unknown constant " + tag);
            };
        if (tag == 5 || tag == 6) {
          i++;
        }
      }
    }

    private boolean hasFeature() throws IOException {
      for (int fields = next(); fields > 0; fields--) {
        boolean isStatic = Modifier.isStatic(next());
        at += 2;
        int type = next();
        if (isStatic && text(type).equals(FEATURE)) {
          return true;
        }
        for (int attributes = next(); attributes > 0; attributes--) {
          at += 6 + (number(at + 2) << 16 | number(at + 4));
        }
      }
      return false;
    }

    private String className(int index) throws IOException {
      return text(number(constants[index])).replace('/', '.');
    }

    private String text(int index) throws IOException {
      int start = constants[index];
      return new DataInputStream(new ByteArrayInputStream(bytes, start, bytes.length - start))
          .readUTF();
    }

    private int next() {
      at += 2;
      return number(at - 2);
    }

    private int number(int offset) {
      return (bytes[offset] & 0xFF) << 8 | (bytes[offset + 1] & 0xFF);
    }
  }
}

package dev.statecheck.cli.internal.classes;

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
  private static final String ANNOTATION = "Ldev/statecheck/checker/Statecheck;";
  private static final String FEATURE = "Ldev/statecheck/model/Feature;";

  /** Throws if it is no class file. See chapter 4 of the JVM's specification. */
  static ClassSummary of(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    if (bytes.length < 4 || in.readInt() != 0xCAFEBABE) {
      throw new IOException("not a class file");
    }
    in.skipNBytes(4);
    int size = in.readUnsignedShort();
    String[] texts = new String[size];
    int[] classes = new int[size];
    boolean annotated = false;
    for (int i = 1; i < size; i++) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> {
          texts[i] = in.readUTF();
          annotated |= texts[i].equals(ANNOTATION);
        }
        case 7 -> classes[i] = in.readUnsignedShort();
        case 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
        case 5, 6 -> {
          in.skipNBytes(8);
          i++;
        }
        default -> throw new IOException("unknown constant " + tag);
      }
    }
    in.skipNBytes(2);
    String name = className(in.readUnsignedShort(), texts, classes);
    List<String> supers = new ArrayList<>();
    int superclass = in.readUnsignedShort();
    if (superclass != 0) {
      supers.add(className(superclass, texts, classes));
    }
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      supers.add(className(in.readUnsignedShort(), texts, classes));
    }
    return new ClassSummary(name, supers, annotated, hasFeature(in, texts));
  }

  private static boolean hasFeature(DataInputStream in, String[] texts) throws IOException {
    for (int fields = in.readUnsignedShort(); fields > 0; fields--) {
      boolean isStatic = Modifier.isStatic(in.readUnsignedShort());
      in.skipNBytes(2);
      if (text(in.readUnsignedShort(), texts).equals(FEATURE) && isStatic) {
        return true;
      }
      for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
        in.skipNBytes(2);
        in.skipNBytes(in.readInt());
      }
    }
    return false;
  }

  private static String className(int index, String[] texts, int[] classes) throws IOException {
    return text(index < classes.length ? classes[index] : 0, texts).replace('/', '.');
  }

  private static String text(int index, String[] texts) throws IOException {
    if (index >= texts.length || texts[index] == null) {
      throw new IOException("no text at " + index);
    }
    return texts[index];
  }
}

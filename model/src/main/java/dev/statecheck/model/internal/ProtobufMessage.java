package dev.statecheck.model.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One message in the wire format of Protocol Buffers, which Kotlin's metadata is written in. */
public final class ProtobufMessage {
  private static final int VARINT = 0;
  private static final int FIXED_64 = 1;
  private static final int BYTES = 2;

  private final Map<Integer, List<Integer>> numbers = new HashMap<>();
  private final Map<Integer, List<ByteBuffer>> blocks = new HashMap<>();

  /** Reads all that remains of {@code bytes}. */
  ProtobufMessage(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      int tag = varint(bytes);
      switch (tag & 7) {
        case VARINT ->
            numbers.computeIfAbsent(tag >>> 3, field -> new ArrayList<>()).add(varint(bytes));
        case BYTES ->
            blocks.computeIfAbsent(tag >>> 3, field -> new ArrayList<>()).add(block(bytes));
        case FIXED_64 -> bytes.getLong();
        default -> bytes.getInt();
      }
    }
  }

  /** Reads a length, and that many bytes. */
  static ByteBuffer block(ByteBuffer bytes) {
    int length = varint(bytes);
    ByteBuffer block = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return block;
  }

  private static int varint(ByteBuffer bytes) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      number |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (int) number;
      }
    }
  }

  public int number(int field, int otherwise) {
    return numbers.getOrDefault(field, List.of(otherwise)).get(0);
  }

  /** The numbers of a repeated field that is packed. */
  List<Integer> packed(int field) {
    List<Integer> all = new ArrayList<>();
    for (ByteBuffer block : blocks.getOrDefault(field, List.of())) {
      for (ByteBuffer rest = block.duplicate(); rest.hasRemaining(); ) {
        all.add(varint(rest));
      }
    }
    return all;
  }

  public List<ProtobufMessage> messages(int field) {
    return blocks.getOrDefault(field, List.of()).stream()
        .map(block -> new ProtobufMessage(block.duplicate()))
        .toList();
  }
}

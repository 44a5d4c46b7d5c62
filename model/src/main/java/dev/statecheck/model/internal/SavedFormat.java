package dev.statecheck.model.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Writes {@link SavedData} as users store it. Everything goes by name and nothing by its place in
 * the source, so that blocks and classes can move. {@link SavedReader} must read each version for
 * good.
 */
public final class SavedFormat {
  static final int VERSION = 1;

  private SavedFormat() {}

  public static Map<String, Object> write(SavedData data) {
    List<Object> states = new ArrayList<>();
    for (Instance instance : data.wiring.instances()) {
      Object state = data.stateOf(instance);
      if (state != null) {
        Map<String, Object> entry = entry(instance);
        if (instance.parent() != null) {
          entry.put("since", data.since[instance.index()]);
        }
        states.add(withValue(entry, instance.definition().states(), state));
      }
    }
    List<Object> messages = new ArrayList<>();
    for (SavedData.InFlight message : data.messages) {
      Instance to = data.wiring.instances().get(message.to());
      messages.add(withValue(entry(to), to.definition().actions(), message.action()));
    }
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("format", VERSION);
    map.put("nextId", data.nextId);
    map.put("states", states);
    map.put("effects", write(data.unfinished().stream().filter(Job::isStateEffect).toList()));
    map.put("commands", write(data.commands()));
    map.put("timers", write(data.timers()));
    map.put("messages", messages);
    return map;
  }

  private static List<Object> write(List<Job> jobs) {
    List<Object> entries = new ArrayList<>();
    for (Job job : jobs) {
      Definition feature = job.instance().definition();
      Map<String, Object> entry = entry(job.instance());
      if (job.due() == null) {
        entry.put("id", job.id());
      }
      if (job.isCommand()) {
        withValue(entry, feature.commands(), job.requireValue());
      } else {
        entry.put("in", stateOf(feature, job.site()));
      }
      if (job.due() != null) {
        entry.put("due", job.requireDue().toString());
        withValue(entry, feature.actions(), job.requireValue());
      }
      entries.add(entry);
    }
    return entries;
  }

  /** The name of the state or base state that declares {@code site}. */
  static String stateOf(Definition feature, Site site) {
    return feature.states().name(Objects.requireNonNull(site.block()).kind());
  }

  private static Map<String, Object> entry(Instance instance) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("feature", instance.label());
    return entry;
  }

  private static Object withValue(Map<String, Object> entry, Kinds kinds, Object value) {
    entry.put("type", kinds.nameOf(value));
    if (!(value instanceof Enum<?>)) {
      entry.put("value", value);
    }
    return entry;
  }

  /** Refuses to store what could not be read back as it is. */
  public static void requireReadable(SavedData data) {
    for (Job job : data.commands()) {
      Definition feature = job.instance().definition();
      Kind kind = Kind.ofValue(job.requireValue());
      if (!feature.commands().leaves().contains(kind)) {
        throw new IllegalStateException(
            "'%s' cannot save the command %s: onCommand names only a supertype that is not sealed. Seal it, or add .onCommand(%s, …)."
                .formatted(feature.name(), kind, kind.source()));
      }
    }
    for (Job job : data.timers()) {
      Object state = Objects.requireNonNull(data.stateOf(job.instance()));
      Definition feature = job.instance().definition();
      String in = stateOf(feature, job.site());
      List<Block> blocks =
          timersFor(feature, state, in, job.requireValue()).stream()
              .map(site -> Objects.requireNonNull(site.block()))
              .distinct()
              .toList();
      if (blocks.size() > 1 && blocks.stream().anyMatch(Block::isKeyed)) {
        throw new IllegalStateException(
            "'%s' cannot save its timers: two blocks of %s with different keys have one for %s. Give each its own action."
                .formatted(feature.name(), in, job.value()));
      }
    }
  }

  /** The declared timers that a saved one may stand for. Its delay is no part of its name. */
  static List<Site> timersFor(Definition feature, Object state, String in, Object action) {
    return feature.onEntry(state).stream()
        .filter(site -> stateOf(feature, site).equals(in))
        .filter(site -> site.cause() instanceof Site.Cause.Timer t && same(t.action(), action))
        .toList();
  }

  /** An action that holds an exception equals no copy of itself, but reads the same. */
  private static boolean same(Object declared, Object saved) {
    return declared.equals(saved)
        || (declared.getClass() == saved.getClass()
            && declared.toString().equals(saved.toString()));
  }
}

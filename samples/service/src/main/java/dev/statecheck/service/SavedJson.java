package dev.statecheck.service;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.statecheck.model.Feature;
import dev.statecheck.model.SavedState;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a feature saves, as JSON. No class is ever loaded by a name that was stored. */
final class SavedJson {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModules(new Jdk8Module(), new JavaTimeModule())
          .annotationIntrospector(new SealedFields())
          .visibility(PropertyAccessor.GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .visibility(PropertyAccessor.FIELD, Visibility.ANY)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .build();

  private SavedJson() {}

  /** Refuses what would not come back as it is, while the step can still be rolled back. */
  static <S> String write(Feature<S, ?, ?> feature, SavedState<S> saved) {
    try {
      String json = MAPPER.writeValueAsString(saved.toMap());
      if (!read(feature, json).equals(saved)) {
        throw new IllegalStateException("JSON would not give this back as it is: " + saved);
      }
      return json;
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  static <S> SavedState<S> read(Feature<S, ?, ?> feature, String json) {
    try {
      return SavedState.fromMap(feature, MAPPER.readValue(json, Map.class), MAPPER::convertValue);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Treats each sealed interface as if it had this annotation, and listed its members. */
  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  private static final class SealedFields extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public JsonTypeInfo.Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated type) {
      return isSealed(type)
          ? JsonTypeInfo.Value.from(getClass().getAnnotation(JsonTypeInfo.class))
          : super.findPolymorphicTypeInfo(config, type);
    }

    @Override
    public List<NamedType> findSubtypes(Annotated type) {
      return isSealed(type)
          ? Stream.of(type.getRawType().getPermittedSubclasses()).map(NamedType::new).toList()
          : super.findSubtypes(type);
    }

    private static boolean isSealed(Annotated type) {
      Class<?> raw = type.getRawType();
      return type instanceof AnnotatedClass && raw.isInterface() && raw.isSealed();
    }
  }
}

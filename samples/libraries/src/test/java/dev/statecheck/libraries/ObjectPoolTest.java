package dev.statecheck.libraries;

import static dev.statecheck.libraries.Checked.findings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.junit.jupiter.api.Test;

/** A pool keeps to {@code maxTotal} and {@code maxIdle}, and counts what is borrowed as active. */
class ObjectPoolTest {
  static final class Things extends BasePooledObjectFactory<Object> {
    @Override
    public Object create() {
      return new Object();
    }

    @Override
    public PooledObject<Object> wrap(Object thing) {
      return new DefaultPooledObject<>(thing);
    }
  }

  static final class Pool extends GenericObjectPool<Object> {
    final List<Object> borrowed = new ArrayList<>();

    Pool() {
      super(new Things(), config());
    }
  }

  static GenericObjectPoolConfig<Object> config() {
    var config = new GenericObjectPoolConfig<Object>();
    config.setMaxTotal(3);
    config.setMaxIdle(1);
    config.setBlockWhenExhausted(false);
    config.setJmxEnabled(false);
    return config;
  }

  record Counts(int borrowed, int active, int idle) {}

  static Spec<Counts, Void> spec() {
    return Spec.ofObject("object-pool", Pool::new)
        .call("borrow", pool -> pool.borrowed.add(pool.borrowObject()))
        .call("giveBack", pool -> pool.returnObject(pool.borrowed.remove(0)))
        .onlyWhen(pool -> !pool.borrowed.isEmpty())
        .call("invalidate", pool -> pool.invalidateObject(pool.borrowed.remove(0)))
        .onlyWhen(pool -> !pool.borrowed.isEmpty())
        .call("addObject", Pool::addObject)
        .call("clear", Pool::clear)
        .refusedWith(NoSuchElementException.class)
        .observing(
            Counts.class,
            pool -> new Counts(pool.borrowed.size(), pool.getNumActive(), pool.getNumIdle()))
        .invariant("what is borrowed is active", pool -> pool.active() == pool.borrowed())
        .invariant("at most maxTotal", pool -> pool.active() + pool.idle() <= 3)
        .invariant("at most maxIdle", pool -> pool.idle() <= 1);
  }

  @Test
  void addObjectGoesPastMaxIdle() {
    // The statistics never repeat, so a whole graph would mean a long search for hidden state.
    Result result = Checker.standard().timeout(Duration.ofMinutes(10)).maxStates(8).check(spec());

    assertThat(findings(result))
        .containsExactly("A reachable state breaks \"at most maxIdle\" [addObject(), addObject()]");
  }

  @Test
  void aPlainProgramAgrees() throws Exception {
    try (var pool = new GenericObjectPool<>(new Things(), config())) {
      pool.addObject();
      pool.addObject();

      assertThat(pool.getNumIdle()).isGreaterThan(pool.getMaxIdle());
    }
  }
}

package dev.statecheck.faulty;

import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;
import dev.statecheck.samples.search.Search;
import dev.statecheck.samples.search.Search.Idle;
import dev.statecheck.samples.search.Search.Index;
import dev.statecheck.samples.search.Search.Results;
import dev.statecheck.samples.search.Search.Searching;
import dev.statecheck.samples.search.Search.Showing;
import dev.statecheck.samples.search.Search.State;
import java.util.List;

/** The search shows whichever answer comes first, even one to an earlier query. */
final class StaleAnswer {
  @Statecheck
  Spec<State, Index> spec() {
    return Spec.of(
            Feature.builder("stale-answer", State.class, Search.Type.class, Index.class)
                .initial(new Idle())
                .subscribe(Results.class, Index::results)
                .in(
                    State.class,
                    any ->
                        any.on(
                                Search.Type.class,
                                (state, typed) -> to(new Searching(typed.query())))
                            .ignore(Results.class))
                .in(
                    Searching.class,
                    searching ->
                        searching
                            .keyedBy(Searching::query)
                            .effect((state, index) -> index.search(state.query()))
                            .on(
                                Results.class,
                                (state, results) -> to(new Showing(state.query(), results))))
                .build())
        .values(String.class, "cat", "dog")
        .replies(
            index -> index.search(""), call -> List.of(new Results(call.argument(0, String.class))))
        .invariant(
            "results belong to the query",
            state -> !(state instanceof Showing s) || s.query().equals(s.results().query()));
  }
}

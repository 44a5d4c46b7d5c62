// The same model with its messages packed into a long by hand.
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public final class PaxosCommitBits {
  enum Rm { WORKING, PREPARED, COMMITTED, ABORTED }
  enum Val { NONE, PREPARED, ABORTED }
  record Acceptor(int mbal, int bal, Val val) {}
  sealed interface Msg {}
  record P1a(int ins) implements Msg {}
  record P1b(int ins, int bal, Val val, int acc) implements Msg {}
  record P2a(int ins, int bal, Val val) implements Msg {}
  record P2b(int ins, int bal, Val val, int acc) implements Msg {}
  enum Outcome implements Msg { COMMIT, ABORT }
  record S(List<Rm> rms, List<Acceptor> acceptors, long msgs) { boolean has(Msg m) { return (msgs & BIT.get(m)) != 0; } }
  static final Map<Msg, Long> BIT = new HashMap<>();
  static {
    List<Msg> all = new ArrayList<>(List.of(Outcome.values()));
    for (int i = 0; i < 2; i++) {
      all.add(new P1a(i));
      for (int a = 0; a < 3; a++) for (Val v : Val.values()) all.add(new P1b(i, v == Val.NONE ? -1 : 0, v, a));
      for (int b = 0; b < 2; b++) for (Val v : List.of(Val.PREPARED, Val.ABORTED)) { all.add(new P2a(i, b, v)); for (int a = 0; a < 3; a++) all.add(new P2b(i, b, v, a)); }
    }
    for (Msg m : all) BIT.put(m, 1L << BIT.size());
  }
  sealed interface Act {}
  record Vote(int ins, boolean yes) implements Act {}
  record Learn(int ins, Outcome outcome) implements Act {}
  record Start(int ins) implements Act {}
  record Propose(int ins, int without) implements Act {}
  record Decide(Outcome outcome) implements Act {}
  record Promise(int ins, int acc) implements Act {}
  record Accept(int ins, int acc, int bal, boolean yes) implements Act {}

  static <T> List<T> set(List<T> l, int i, T x) { var c = new ArrayList<>(l); c.set(i, x); return c; }
  static long plus(S s, Msg m) { return s.msgs | BIT.get(m); }
  static S send(S s, Msg m) { return s.has(m) ? s : new S(s.rms, s.acceptors, plus(s, m)); }
  static boolean decided(S s, int ins, Val v) {
    for (int b = 0; b < 2; b++) { int n = 0; for (int a = 0; a < 3; a++) if (s.has(new P2b(ins, b, v, a))) n++; if (n >= 2) return true; }
    return false;
  }

  static S reduce(S s, Act act) {
    if (act instanceof Vote v) return s.rms.get(v.ins) != Rm.WORKING ? s
        : new S(set(s.rms, v.ins, v.yes ? Rm.PREPARED : Rm.ABORTED), s.acceptors, plus(s, new P2a(v.ins, 0, v.yes ? Val.PREPARED : Val.ABORTED)));
    if (act instanceof Learn l) return !s.has(l.outcome) ? s : new S(set(s.rms, l.ins, l.outcome == Outcome.COMMIT ? Rm.COMMITTED : Rm.ABORTED), s.acceptors, s.msgs);
    if (act instanceof Start t) return send(s, new P1a(t.ins));
    if (act instanceof Decide d) return (d.outcome == Outcome.COMMIT ? decided(s, 0, Val.PREPARED) && decided(s, 1, Val.PREPARED) : decided(s, 0, Val.ABORTED) || decided(s, 1, Val.ABORTED)) ? send(s, d.outcome) : s;
    if (act instanceof Propose p) {
      int n = 0; Val val = Val.ABORTED;
      for (var e : BIT.entrySet()) {
        if ((s.msgs & e.getValue()) == 0) continue;
        Msg m = e.getKey();
        if (m instanceof P2a x && x.ins == p.ins && x.bal == 1) return s;
        if (m instanceof P1b x && x.ins == p.ins && x.acc != p.without) { n++; if (x.bal >= 0) val = x.val; }
      }
      return n == 2 ? send(s, new P2a(p.ins, 1, val)) : s;
    }
    if (act instanceof Promise p) {
      Acceptor a = s.acceptors.get(p.ins * 3 + p.acc);
      return !s.has(new P1a(p.ins)) || a.mbal >= 1 ? s
          : new S(s.rms, set(s.acceptors, p.ins * 3 + p.acc, new Acceptor(1, a.bal, a.val)), plus(s, new P1b(p.ins, a.bal, a.val, p.acc)));
    }
    Accept c = (Accept) act;
    Val val = c.yes ? Val.PREPARED : Val.ABORTED;
    return !s.has(new P2a(c.ins, c.bal, val)) || s.acceptors.get(c.ins * 3 + c.acc).mbal > c.bal ? s
        : new S(s.rms, set(s.acceptors, c.ins * 3 + c.acc, new Acceptor(c.bal, c.bal, val)), plus(s, new P2b(c.ins, c.bal, val, c.acc)));
  }

  @Statecheck Spec<S, Void> paxosCommit() {
    S start = new S(List.of(Rm.WORKING, Rm.WORKING), Collections.nCopies(6, new Acceptor(0, -1, Val.NONE)), 0L);
    return Spec.ofReducer("paxos-commit-bits", S.class, start, Act.class, PaxosCommitBits::reduce)
        .values(Integer.class, 0, 1)
        .fieldValues(Propose.class, "without", 0, 1, 2).fieldValues(Promise.class, "acc", 0, 1, 2).fieldValues(Accept.class, "acc", 0, 1, 2)
        .terminal(s -> !s.rms.contains(Rm.WORKING) && !s.rms.contains(Rm.PREPARED))
        .invariant("managers agree", s -> !(s.rms.contains(Rm.COMMITTED) && s.rms.contains(Rm.ABORTED)));
  }
}

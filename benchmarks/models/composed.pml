/* The model of the two-phase-composed sample, for N in 3..10. Each of its states is one
 * configuration there: the features' states and the messages in flight. */
#ifndef N
#define N 3
#endif
#define WORKING    0
#define PREPARED   1
#define COMMITTED  2
#define ABORTED    3
#define COLLECTING 0
#define EVERYONE   ((1 << N) - 1)

byte  phase[N];
byte  decision;
byte  missing = N;
short vote, told; /* one bit per manager: its vote, or the decision for it, is in flight */

#define DECIDE(d) decision = d; missing = 0; told = EVERYONE

#define MANAGER(r) \
  :: d_step { phase[r] == WORKING -> phase[r] = PREPARED; vote = vote | (1 << r) } \
  :: d_step { phase[r] == WORKING -> phase[r] = ABORTED } \
  :: d_step { told & (1 << r) -> told = told & ~(1 << r); phase[r] = decision } \
  :: d_step { vote & (1 << r) -> vote = vote & ~(1 << r); \
              if \
              :: missing == 1 -> DECIDE(COMMITTED) \
              :: missing > 1 -> missing-- \
              :: else \
              fi }

#define IS(r, v) (r < N && phase[r % N] == v)
#define ANY(v) (IS(0,v) || IS(1,v) || IS(2,v) || IS(3,v) || IS(4,v) || \
                IS(5,v) || IS(6,v) || IS(7,v) || IS(8,v) || IS(9,v))

active proctype cluster() {
end:
  do
  :: d_step { ANY(COMMITTED) && ANY(ABORTED) -> assert(false) }
  :: d_step { decision == COLLECTING -> DECIDE(ABORTED) }
  MANAGER(0)
  MANAGER(1)
  MANAGER(2)
#if N > 3
  MANAGER(3)
#endif
#if N > 4
  MANAGER(4)
#endif
#if N > 5
  MANAGER(5)
#endif
#if N > 6
  MANAGER(6)
#endif
#if N > 7
  MANAGER(7)
#endif
#if N > 8
  MANAGER(8)
#endif
#if N > 9
  MANAGER(9)
#endif
  od
}

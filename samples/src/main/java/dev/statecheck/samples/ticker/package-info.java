/** A WebSocket client with heartbeat, back-off and resubscription: streams, timers and leaks. */
@NullMarked
package dev.statecheck.samples.ticker;

import org.jspecify.annotations.NullMarked;

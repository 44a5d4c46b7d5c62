/** Stand-ins for an environment interface, and the calls that they record. */
@NullMarked
package dev.statecheck.checker.internal.value.proxy;

import org.jspecify.annotations.NullMarked;

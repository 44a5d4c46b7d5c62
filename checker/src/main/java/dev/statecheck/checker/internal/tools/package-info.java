/** What is made from a result. */
@NullMarked
package dev.statecheck.checker.internal.tools;

import org.jspecify.annotations.NullMarked;

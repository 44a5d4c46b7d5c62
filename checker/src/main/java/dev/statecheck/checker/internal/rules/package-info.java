/** One file for each rule, with the checks that say what it must see. */
@NullMarked
package dev.statecheck.checker.internal.rules;

import org.jspecify.annotations.NullMarked;

/** Search as you type: a keyed effect, and answers that come late. */
@NullMarked
package dev.statecheck.samples.search;

import org.jspecify.annotations.NullMarked;

/** Sign-in: public and private actions, a subscription, a timer and a command. */
@NullMarked
package dev.statecheck.samples.signin;

import org.jspecify.annotations.NullMarked;

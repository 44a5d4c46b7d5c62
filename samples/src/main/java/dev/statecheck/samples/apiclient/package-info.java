/** An HTTP client that queues requests behind a token refresh: monitors of calls and answers. */
@NullMarked
package dev.statecheck.samples.apiclient;

import org.jspecify.annotations.NullMarked;

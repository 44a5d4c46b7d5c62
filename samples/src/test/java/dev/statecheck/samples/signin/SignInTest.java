package dev.statecheck.samples.signin;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.samples.signin.SignIn.Authenticated;
import dev.statecheck.samples.signin.SignIn.Environment;
import dev.statecheck.samples.signin.SignIn.Failed;
import dev.statecheck.samples.signin.SignIn.Refused;
import dev.statecheck.samples.signin.SignIn.ReloadApp;
import dev.statecheck.samples.signin.SignIn.SignedOut;
import dev.statecheck.samples.signin.SignIn.SigningIn;
import dev.statecheck.samples.signin.SignIn.SigningOut;
import dev.statecheck.samples.signin.SignIn.State;
import dev.statecheck.samples.signin.SignIn.Unauthenticated;
import dev.statecheck.samples.signin.SignIn.User;

class SignInTest {
  @Statecheck
  Spec<State, Environment> signIn() {
    return Spec.of(SignIn.FEATURE)
        .values(User.class, new User("ada"))
        .values(String.class, "offline")
        .replies(
            env -> env.api().signIn(), Authenticated.class, Unauthenticated.class, Refused.class)
        .replies(env -> env.api().signOut(), Unauthenticated.class, Refused.class)
        .leadsTo(
            "signing in ends", SigningIn.class::isInstance, state -> !(state instanceof SigningIn))
        .leadsTo("an error goes away", Failed.class::isInstance, SignedOut.class::isInstance)
        .expectOnEnter(SigningIn.class, (state, env) -> env.api().signIn())
        .expectOnEnter(SigningOut.class, (state, env) -> env.api().signOut())
        .expectOnCommand(ReloadApp.class, (command, env) -> env.reload());
  }
}

/**
 * Quell as a library. Every package but {@code dev.quell.api} is internal, and may change in any
 * release.
 *
 * <p>The build adds this descriptor to the finished jar. Kept in {@code src/main/java}, it would
 * put the compiler and the tests on the module path, where JavaCV asks for a dozen native libraries
 * that Quell leaves out. The application runs on the class path, so its libraries are not named.
 */
module dev.quell {
  exports dev.quell.api;

  requires com.fasterxml.jackson.databind;
  requires com.fasterxml.jackson.dataformat.toml;
  requires commons.math3;
  requires JTransforms;
  // JTransforms uses sun.misc.Unsafe, and has no descriptor in which to say so.
  requires jdk.unsupported;

  // Without it, the scalar kernels run.
  requires static jdk.incubator.vector;
  // Without it, Quell knows less about the compiler and the processor, and does without FMA.
  requires static jdk.management;
  requires static org.jspecify;

  // Only the adapter for each kind of image needs these.
  requires static java.desktop;
  requires static org.bytedeco.javacpp;
  requires static org.bytedeco.javacv;
  requires static org.bytedeco.opencv;
}

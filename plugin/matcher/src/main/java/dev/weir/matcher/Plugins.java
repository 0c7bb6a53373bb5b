package dev.weir.matcher;

/** Where backends, protocols and outputs are looked for. */
public final class Plugins {
    private Plugins() {}

    /** The thread's context class loader if it builds on Weir's own, as that of a plugin folder does; else Weir's. */
    public static ClassLoader loader() {
        ClassLoader own = Plugins.class.getClassLoader();
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        for (ClassLoader ancestor = context; ancestor != null; ancestor = ancestor.getParent()) {
            if (ancestor == own) {
                return context;
            }
        }
        return own;
    }
}

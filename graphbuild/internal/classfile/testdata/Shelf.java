// The class files beside this one come from: javac -encoding UTF-8 -g --release 17 Shelf.java
package kit;

import java.util.List;

public abstract class Shelf<T extends Number> implements Comparable<Shelf<T>> {
    public static final String LABEL = "é\n\"😀\0";
    public static final long DEPTH = 1L << 40;
    private int hidden;

    protected Shelf(long width, List<? super T>[] rows) throws java.io.IOException {}

    @Deprecated
    public abstract <E extends Exception> Slot find(String... names) throws E;

    public int compareTo(Shelf<T> other) { return 0; }

    public record Slot(int row, List<String> tags) {}
}

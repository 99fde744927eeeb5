package org.shelf.io;

import java.io.Closeable;
import java.io.IOException;
import org.shelf.Book;

/** A destination to which books are saved. */
public interface BookWriter extends Closeable {
    /**
     * Writes one book.
     *
     * @throws IOException if the destination fails
     */
    void write(Book book) throws IOException;

    /** Writes all the given books, such as a whole catalog. */
    default void writeAll(Iterable<Book> books) throws IOException {
        for (Book book : books) {
            write(book);
        }
    }
}

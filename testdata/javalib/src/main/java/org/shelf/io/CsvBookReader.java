package org.shelf.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.shelf.Book;
import org.shelf.Catalog;
import org.shelf.Catalogs;
import org.shelf.Genre;

/**
 * Reads books from a CSV file.
 *
 * <pre>{@code
 * try (Reader in = Files.newBufferedReader(Path.of("books.csv"))) {
 *     Catalog catalog = new CsvBookReader(in).readAll();
 * }
 * }</pre>
 *
 * @see CsvBookWriter
 * @since 1.1
 */
public class CsvBookReader {
    private final BufferedReader in;

    /** Reads from a stream of characters, which the caller closes. */
    public CsvBookReader(Reader in) {
        this.in = new BufferedReader(in);
    }

    /**
     * Reads the next book.
     *
     * @return the book, or {@code null} at the end of the file
     */
    public Book read() throws IOException {
        String line = in.readLine();
        if (line == null) {
            return null;
        }
        String[] cells = line.split(",");
        return Book.builder(cells[0])
                .genre(Genre.valueOf(cells[1]))
                .title(cells[2])
                .author(Arrays.copyOfRange(cells, 3, cells.length))
                .build();
    }

    /** Reads all remaining books into a new catalog. */
    public Catalog readAll() throws IOException {
        Catalog catalog = Catalogs.inMemory();
        for (Book book = read(); book != null; book = read()) {
            catalog.add(book);
        }
        return catalog;
    }
}

package org.shelf;

/** The section of the library in which a book is shelved. */
public enum Genre {
    /** Novels and short stories. */
    FICTION(true),
    /** Mathematics and the natural sciences. */
    SCIENCE(true),
    /** Dictionaries and atlases, which stay in the reading room. */
    REFERENCE(false);

    private final boolean lendable;

    Genre(boolean lendable) {
        this.lendable = lendable;
    }

    /** Tells whether books of this genre may be taken home. */
    public boolean isLendable() {
        return lendable;
    }
}

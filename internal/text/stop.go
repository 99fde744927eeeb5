package text

// IsStopWord reports whether a word in lower case is an English function word,
// or part of the frame of a question. Words that often name an API ("all",
// "first", "after", "get") are not.
func IsStopWord(word string) bool {
	switch word {
	case "a", "an", "the", "this", "that", "these", "those", "some", "such",
		"i", "me", "my", "we", "us", "our", "you", "your", "he", "his", "she", "her",
		"it", "its", "itself", "they", "them", "their", "someone", "something",
		"am", "is", "are", "was", "were", "be", "been", "being", "do", "does", "did", "doing",
		"has", "have", "had", "having", "can", "could", "may", "might", "must", "shall", "should", "will", "would",
		"how", "what", "which", "who", "whom", "whose", "why", "where", "when", "whether",
		"about", "as", "at", "by", "for", "from", "in", "into", "of", "on", "onto", "to", "via", "with",
		"and", "but", "if", "or", "nor", "so", "than", "then", "there", "here", "also", "just", "very", "too",
		"s", "t", "ll", "ve", "don", "doesn", "isn",
		"please", "want", "need", "way", "ways", "using", "programmatically", "possible":
		return true
	}
	return false
}

// IsSyntax reports whether a word is a keyword of Go or Java that is only ever
// syntax. Other keywords ("map", "string", "interface") are things that a
// question can be about.
func IsSyntax(word string) bool {
	switch word {
	case "else", "extends", "fallthrough", "finally", "func", "goto", "instanceof", "strictfp", "throws", "var", "void", "while":
		return true
	}
	return false
}

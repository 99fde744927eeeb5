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

// IsKeyword reports whether a word is reserved or predeclared in a language.
func IsKeyword(language, word string) bool {
	switch word {
	case "break", "case", "const", "continue", "default", "else", "false", "for", "goto", "if", "import",
		"interface", "package", "return", "switch", "true", "byte", "int":
		return language == "go" || language == "java"
	case "chan", "defer", "fallthrough", "func", "go", "map", "nil", "range", "select", "struct", "type", "var",
		"bool", "string", "rune":
		return language == "go"
	case "abstract", "assert", "boolean", "catch", "char", "class", "do", "double", "enum", "extends", "final",
		"finally", "float", "implements", "instanceof", "long", "native", "new", "null", "private", "protected",
		"public", "short", "static", "strictfp", "super", "synchronized", "this", "throw", "throws", "transient",
		"try", "void", "volatile", "while":
		return language == "java"
	}
	return false
}

// IsSyntax reports whether a keyword is only ever syntax. The others ("map",
// "string", "interface") are things that a question can be about.
func IsSyntax(word string) bool {
	switch word {
	case "else", "fallthrough", "func", "goto", "instanceof", "strictfp", "var", "void", "while", "finally", "throws":
		return true
	}
	return false
}

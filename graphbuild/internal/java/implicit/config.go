package implicit

import "strings"

// A Config has the settings of lombok.config that bear on names and types. The zero value has the defaults.
type Config struct {
	Chain, Fluent string // "true", "false", or "" if not set
	Prefixes      string // of fields, with spaces between them
	LogField      string
	NoIsPrefix    bool
	IsRoot        bool // the files further up do not count
}

// ParseConfig reads the lines of a lombok.config, of which the later ones prevail.
func ParseConfig(text string) (c Config) {
	for line := range strings.Lines(text) {
		key, value, _ := strings.Cut(line, "=")
		value = strings.TrimSpace(value)
		switch strings.ToLower(strings.Trim(key, " \t+")) {
		case "lombok.accessors.chain":
			c.Chain = value
		case "lombok.accessors.fluent":
			c.Fluent = value
		case "lombok.accessors.prefix":
			c.Prefixes += " " + value
		case "lombok.log.fieldname":
			c.LogField = value
		case "lombok.getter.noisprefix":
			c.NoIsPrefix = value == "true"
		case "config.stopbubbling":
			c.IsRoot = value == "true"
		}
	}
	return c
}

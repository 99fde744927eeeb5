package main

import (
	"bytes"
	"encoding/json"
	"strings"
)

// cellText spells a value of a Cypher result for a table: a string without quotes, and anything else as short JSON.
func cellText(cell json.RawMessage) string {
	var value any
	decoder := json.NewDecoder(bytes.NewReader(cell))
	decoder.UseNumber()
	if decoder.Decode(&value) != nil {
		return string(cell)
	}
	value = abridge(value)
	if text, ok := value.(string); ok {
		return text
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // it has just been decoded
	return strings.TrimSpace(text.String())
}

// abridge puts, at any depth, a node's id in its place, and a relationship's type if it has nothing else.
func abridge(value any) any {
	switch v := value.(type) {
	case []any:
		for i, item := range v {
			v[i] = abridge(item)
		}
	case map[string]any:
		if properties, ok := v["properties"].(map[string]any); ok && len(v) == 2 {
			if v["labels"] != nil && properties["id"] != nil {
				return properties["id"]
			}
			if v["type"] != nil && len(properties) == 0 {
				return v["type"]
			}
		}
		for key, item := range v {
			v[key] = abridge(item)
		}
	}
	return value
}

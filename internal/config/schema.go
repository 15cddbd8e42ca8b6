package config

import (
	"encoding"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// schema has the type of every table and setting, by name. It is read from the tags of [Settings].
var schema = describe("", reflect.TypeFor[Settings](), map[string]reflect.Type{})

func describe(table string, t reflect.Type, all map[string]reflect.Type) map[string]reflect.Type {
	for _, field := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		if key == "" || key == "-" {
			continue
		}
		name, t := join(table, key), field.Type
		if t.Kind() == reflect.Pointer {
			t = t.Elem()
		}
		if all[name] = t; isList(t) {
			t = t.Elem()
		}
		if isTable(t) {
			describe(name, t, all)
		}
	}
	return all
}

func parsesText(t reflect.Type) bool {
	return reflect.PointerTo(t).Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func isTable(t reflect.Type) bool  { return t.Kind() == reflect.Struct && !parsesText(t) }
func isList(t reflect.Type) bool   { return t.Kind() == reflect.Slice && !parsesText(t) }
func isTables(t reflect.Type) bool { return isList(t) && isTable(t.Elem()) }

// heading is the line that opens a table.
func heading(table string) string {
	if isTables(schema[table]) {
		return "[[" + table + "]]"
	}
	return "[" + table + "]"
}

// checkShape finds the keys that mean nothing, and the values of the wrong kind. The decoder would
// stop at the first, and speak of Go's types.
func (d *document) checkShape() {
	var wrong []string // what is under one of these is not worth a second message
	for _, p := range d.places {
		if slices.ContainsFunc(wrong, func(path string) bool { return strings.HasPrefix(p.path, path+".") }) {
			continue
		}
		name := settingAt(p.path)
		t, known := schema[name]
		if known && isList(t) && !strings.HasSuffix("."+p.path, "."+lastKey(name)) {
			t = t.Elem()
		}
		if !known {
			d.failAt(p.line, "%s", unknown(name, p.kind))
		} else if kinds, advice := expected(name, t); !slices.Contains(kinds, p.kind) {
			d.failAt(p.line, "%s: %s", name, advice)
		} else {
			if err := parse(t, p.text); err != nil {
				d.failAt(p.line, "%s: %w", name, err)
			}
			continue
		}
		wrong = append(wrong, p.path)
	}
}

func lastKey(path string) string {
	_, key := split(path)
	return key
}

// parse tries the text of a setting whose type has a syntax of its own, or is a count.
func parse(t reflect.Type, text string) error {
	if value, ok := reflect.TypeAssert[encoding.TextUnmarshaler](reflect.New(t)); ok {
		return value.UnmarshalText([]byte(text))
	}
	return unless(t.Kind() != reflect.Int || !strings.HasPrefix(text, "-"), "it cannot be negative")
}

// expected returns the kinds of value that fit a type, and what to tell someone who gave another.
func expected(name string, t reflect.Type) ([]unstable.Kind, string) {
	type kinds = []unstable.Kind
	switch key := lastKey(name); {
	case isTables(t):
		return kinds{unstable.ArrayTable, unstable.Array},
			"start each one with " + heading(name) + ", in double brackets"
	case isTable(t):
		return kinds{unstable.Table, unstable.InlineTable}, "put its settings under " + heading(name)
	case isList(t):
		return kinds{unstable.Array}, fmt.Sprintf(`a list goes in brackets, even with one item: %s = ["…"]`, key)
	case t == reflect.TypeFor[Duration]():
		return kinds{unstable.String}, `a length of time goes in quotes, with its unit, such as "90s" or "48h"`
	case parsesText(t), t.Kind() == reflect.String:
		return kinds{unstable.String}, "give one piece of text; text, class numbers included, goes in quotes"
	case t.Kind() == reflect.Bool:
		return kinds{unstable.Bool}, "write true or false, without quotes"
	case t.Kind() == reflect.Float64:
		return kinds{unstable.Float, unstable.Integer}, "write a number, such as 0.9, without quotes"
	}
	return kinds{unstable.Integer}, "write a whole number, without quotes"
}

// keysOf lists what a table can hold. The table "" holds the tables.
func keysOf(table string) (keys []string) {
	for _, name := range slices.Sorted(maps.Keys(schema)) {
		if parent, key := split(name); parent == table {
			keys = append(keys, key)
		}
	}
	return keys
}

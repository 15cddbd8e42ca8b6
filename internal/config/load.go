package config

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"

	"github.com/pelletier/go-toml/v2"

	"github.com/dottrina/dottrina/internal/plaintext"
)

// DefaultFile is read if it is in the working directory and no other file is named.
const DefaultFile = "dottrina.toml"

// Load reads a settings file. An empty path means [DefaultFile], which need not exist.
func Load(path string) (*Settings, error) {
	optional := path == ""
	if optional {
		path = DefaultFile
	}
	s := new(Settings)
	data, err := os.ReadFile(path)
	if optional && errors.Is(err, fs.ErrNotExist) {
		return s, nil
	}
	if err == nil {
		data, err = plaintext.ReadAll(bytes.NewReader(data))
	}
	if err != nil {
		return nil, fmt.Errorf("reading the settings: %w", err)
	}
	data = []byte(plainSpacing.Replace(string(data)))
	d := document{name: path, places: places(data)}
	d.checkShape()
	d.checkSyntax(data)
	if len(d.mistakes) == 0 {
		d.decode(data, s)
	}
	if err := d.err(); err != nil {
		return nil, err
	}
	s.file = d
	// Paths are read from the file's own folder, so that they also work from cron.
	for _, file := range s.files() {
		if !filepath.IsAbs(*file) {
			*file = filepath.Join(filepath.Dir(path), *file)
		}
	}
	return s, nil
}

// plainSpacing undoes what old editors, and pasting from a web page, do to a file.
var plainSpacing = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ")

func (d *document) checkSyntax(data []byte) {
	if err := toml.Unmarshal(data, new(map[string]any)); err != nil {
		line := lineOf(err)
		d.failAt(line, "%s%s", strings.TrimPrefix(err.Error(), "toml: "),
			hint(strings.Split(string(data), "\n")[line-1], err))
	}
}

func (d *document) decode(data []byte, s *Settings) {
	if err := toml.Unmarshal(data, s); err != nil {
		d.failAt(lineOf(err), "%w", err)
		return
	}
	d.checkValues(s)
}

func lineOf(err error) (line int) {
	if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ = bad.Position()
	}
	return max(line, 1)
}

// hint explains the usual slips of syntax, and those that word processors and Windows lead to.
func hint(line string, err error) string {
	key, value, isPair := strings.Cut(strings.TrimSpace(line), "=")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case strings.Contains(err.Error(), "already"):
		return "; say it once, and start each source with its own [[repository]] or [[crawl]]"
	case strings.ContainsAny(line, "“”‘’«»"):
		return "; use straight quotes, not curly ones"
	case strings.Contains(line, `\`):
		return "; put a path with backslashes in single quotes"
	case strings.HasPrefix(key, ";"), strings.HasPrefix(key, "//"):
		return "; a comment starts with #"
	case strings.HasPrefix(key, "["):
		return "; a table starts with a line such as [site] or [[repository]]"
	case !isPair:
		return `; write each setting as key = "value", and close each list above it with ]`
	case strings.HasPrefix(value, "["):
		return `; a list is written ["one", "two"]`
	case strings.HasPrefix(value, `"`), strings.HasPrefix(value, "'"):
		return "; text ends on its line, with the quote that it starts with"
	}
	return `; text goes in quotes, a number is written 1000 or 0.9, and yes or no is true or false`
}

// files has the settings that name a file, by their paths.
func (s *Settings) files() map[string]*string {
	files := map[string]*string{
		"site.logo": &s.Site.Logo, "selection.model": &s.Selection.Model, "network.ca_file": &s.Network.CAFile,
	}
	for i := range s.Crawls {
		files[fmt.Sprint("crawl.", i, ".model")] = &s.Crawls[i].Model
	}
	for i := range s.Repositories {
		// A mapping with no extension is one of the built-in ones.
		if mapping := &s.Repositories[i].Mapping; filepath.Ext(*mapping) != "" {
			files[fmt.Sprint("repository.", i, ".mapping")] = mapping
		}
	}
	maps.DeleteFunc(files, func(_ string, file *string) bool { return *file == "" })
	return files
}

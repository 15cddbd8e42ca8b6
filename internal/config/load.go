package config

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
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
	if err := toml.NewDecoder(bytes.NewReader(data)).DisallowUnknownFields().Decode(s); err != nil {
		return nil, locate(path, data, err)
	}
	if err := s.check(); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	s.anchor(filepath.Dir(path))
	return s, nil
}

// plainSpacing undoes what old editors, and pasting from a web page, do to a file.
var plainSpacing = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u00a0", " ")

func locate(path string, data []byte, err error) error {
	if unknown, ok := errors.AsType[*toml.StrictMissingError](err); ok {
		line, _ := unknown.Errors[0].Position()
		return fmt.Errorf("%s:%d: there is no setting %s", path, line, strings.Join(unknown.Errors[0].Key(), "."))
	}
	if bad, ok := errors.AsType[*toml.DecodeError](err); ok {
		line, _ := bad.Position()
		return fmt.Errorf("%s:%d: %w%s", path, line, err, hint(strings.Split(string(data), "\n")[line-1], err))
	}
	return fmt.Errorf("%s: %w", path, err)
}

// hint explains the mistakes that word processors and Windows lead to.
func hint(line string, err error) string {
	switch {
	case strings.ContainsAny(line, "“”‘’"):
		return "; use straight quotes, not curly ones"
	case strings.Contains(line, `\`):
		return "; put a path with backslashes in single quotes"
	case strings.Contains(err.Error(), "cannot decode"):
		return "; text, class numbers included, goes in quotes, and quantities do not"
	}
	return ""
}

// anchor reads the file's paths from its own folder, so that they also work from cron.
func (s *Settings) anchor(dir string) {
	paths := []*string{&s.Site.Logo, &s.Selection.Model, &s.Network.CAFile}
	for i := range s.Crawls {
		paths = append(paths, &s.Crawls[i].Model)
	}
	for i := range s.Repositories {
		// A mapping with no extension is one of the built-in ones.
		if mapping := &s.Repositories[i].Mapping; filepath.Ext(*mapping) != "" {
			paths = append(paths, mapping)
		}
	}
	for _, p := range paths {
		if *p != "" && !filepath.IsAbs(*p) {
			*p = filepath.Join(dir, *p)
		}
	}
}

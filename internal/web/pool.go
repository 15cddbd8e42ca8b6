package web

import (
	"cmp"
	"io/fs"
	"path"
	"slices"
)

// A pool is the files of every section.
type pool []fs.FS

type file struct {
	name    string // without its folder
	content []byte
}

// read returns the files that match a pattern, in order of name.
func (p pool) read(pattern string) ([]file, error) {
	var all []file
	for _, folder := range p {
		names, err := fs.Glob(folder, pattern)
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			content, err := fs.ReadFile(folder, name)
			if err != nil {
				return nil, err
			}
			all = append(all, file{path.Base(name), content})
		}
	}
	slices.SortStableFunc(all, func(a, b file) int { return cmp.Compare(a.name, b.name) })
	return all, nil
}

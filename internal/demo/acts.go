package demo

import (
	"io"
	"io/fs"

	"github.com/dottrina/dottrina/internal/ingest"
)

// Law is how to cite the invented act that the others amend. No year has had 9,000 laws.
const Law = "l. 9001/2004"

// Acts returns a file for each invented act.
func Acts() (files []ingest.File) {
	names, _ := fs.Glob(data, "data/acts/*.txt") // the pattern is well formed
	for _, name := range names {
		open := func() (io.ReadCloser, error) { return data.Open(name) }
		files = append(files, ingest.File{Name: name, Open: open})
	}
	return files
}

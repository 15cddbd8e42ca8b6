package config

import (
	"errors"
	"fmt"
	"strings"

	"github.com/dottrina/dottrina/internal/codec"
	"github.com/dottrina/dottrina/internal/rdf"
)

// A Namespace is where the classes and properties of a schema are, in RDF.
type Namespace struct {
	Schema string `toml:"schema"`
	URI    string `toml:"uri"`
}

// A Codec gives URIs to the identifiers that fit a pattern. See [codec.New].
type Codec struct {
	Short string `toml:"short"`
	URI   string `toml:"uri"`
}

func (d *document) checkLinkedData(s *Settings) {
	schemas, uris := map[string]bool{}, map[string]bool{}
	for i, n := range s.Namespaces {
		at := fmt.Sprint("namespace.", i)
		if n.Schema == "" || n.URI == "" {
			d.note(at, errors.New("each needs both schema and uri"))
			continue
		}
		d.note(at+".uri", unless(rdf.IsURI(n.URI) && strings.ContainsAny(n.URI[len(n.URI)-1:], "#/:"),
			`give a URI that ends in "#", "/" or ":", such as "https://example.org/schema#"`))
		d.note(at, unless(!schemas[n.Schema] && !uris[n.URI], "an earlier one has the same schema or uri"))
		schemas[n.Schema], uris[n.URI] = true, true
	}
	for i, c := range s.Codecs {
		_, err := codec.New(c.Short, c.URI)
		d.note(fmt.Sprint("codec.", i), err)
	}
}

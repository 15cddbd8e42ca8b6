package compat

import (
	"archive/zip"
	"bytes"
	"cmp"
	"crypto/sha256"
	"database/sql"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/dottrina/dottrina/internal/store"
)

// The files of a release's folder, beside the samples and what was made from them.
const (
	dataFile    = "data.zip"
	backupFile  = "backup.tar.gz"
	answersFile = "answers.jsonl"
	formatFile  = "format.txt"
)

// writeRelease makes a release's folder with the program as it is, in a temporary place.
func writeRelease(t *testing.T) (dir string) {
	in := install(t, "testdata/samples")
	session, feed := in.populate(serveSources(in))
	in.disguise()

	site, stop := in.serve()
	list := site.Stranger().Get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&set=source:catalogo")
	stop()
	asked := questions(list.Says("resumptionToken"), session, feed)
	var answers bytes.Buffer
	lines := json.NewEncoder(&answers)
	lines.SetEscapeHTML(false)
	in.ask(asked, func(q *question, answer []byte) {
		q.Answer = q.parts(t, bytes.ReplaceAll(answer, []byte(in.dir), []byte(elsewhere)))
		q.verify(t, answer)
		check(t, lines.Encode(q))
	})
	writeFile(t, in.path(answersFile), answers.Bytes())
	writeFile(t, in.path(formatFile), []byte(strings.Join(storeFormat(t), "\n")+"\n"))

	in.run("backup " + backupFile)
	in.interrupt()
	in.wantEveryTableUsed()
	in.packData()
	return in.dir
}

// elsewhere stands for the folder that a release was written in.
const elsewhere = "/srv/inventata"

// disguise rewrites the paths that sources remember of their mapping files and models.
func (in installation) disguise() {
	in.withDatabase(func(db *sql.DB) error {
		_, err := db.ExecContext(in.t.Context(), `UPDATE sources SET options = replace(options, ?1, ?2),
			progress = replace(progress, ?1, ?2); VACUUM`, in.dir, elsewhere)
		return err
	})
}

func (in installation) wantEveryTableUsed() {
	in.withDatabase(func(db *sql.DB) error {
		var tables string
		err := db.QueryRowContext(in.t.Context(),
			`SELECT group_concat(name, ' ') FROM sqlite_schema WHERE type = 'table'`).Scan(&tables)
		for table := range strings.FieldsSeq(tables) {
			var used bool
			check(in.t, db.QueryRowContext(in.t.Context(), `SELECT EXISTS (SELECT 1 FROM `+table+`)`).Scan(&used))
			if !used {
				in.t.Errorf("the table %s is empty: fill it in populate, and read it back in questions", table)
			}
		}
		return err
	})
}

// packData replaces the data folder with an archive of what lasts in it.
func (in installation) packData() {
	t, data := in.t, in.path(dataFolder)
	passing, err := filepath.Glob(filepath.Join(data, "index*"))
	check(t, err)
	for _, path := range append(passing, filepath.Join(data, "locks")) {
		check(t, os.RemoveAll(path))
	}
	for _, file := range [][]byte{readFile(t, data, store.FileName), readFile(t, in.path(answersFile))} {
		if at := bytes.Index(file, []byte(filepath.Base(filepath.Dir(in.dir)))); at >= 0 {
			t.Errorf("the data names the folder that it was written in: %.200q", file[max(0, at-60):])
		}
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	check(t, cmp.Or(archive.AddFS(os.DirFS(data)), archive.Close(), os.RemoveAll(data)))
	writeFile(t, in.path(dataFile), packed.Bytes())
}

var sqlComment = regexp.MustCompile(`--.*`)

// storeFormat gives a checksum for each file that defines the store's format, in the order in which they
// apply. The comments and the layout of a migration do not count.
func storeFormat(t *testing.T) (sums []string) {
	files := os.DirFS("../store")
	migrations, err := fs.Glob(files, "migrations/*.sql")
	check(t, err)
	for _, name := range slices.Insert(migrations, 0, "dictionary.txt") {
		text, err := fs.ReadFile(files, name)
		check(t, err)
		if strings.HasSuffix(name, ".sql") {
			text = bytes.Join(bytes.Fields(sqlComment.ReplaceAll(text, nil)), []byte(" "))
		}
		sums = append(sums, fmt.Sprintf("%x %s", sha256.Sum256(text), name))
	}
	return sums
}

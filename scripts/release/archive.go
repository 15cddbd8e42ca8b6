package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const checksumsName = "SHA256SUMS"

// An archive unpacks into one folder of its own name. It records nothing of the machine that made
// it: no owner, umask or time zone.
type archive struct {
	name     string
	zipped   bool // or else a gzipped tar
	modified time.Time
	files    []file
}

type file struct {
	name       string // with slashes
	content    []byte
	executable bool
}

func (f file) mode() fs.FileMode {
	if f.executable {
		return 0o755
	}
	return 0o644
}

func (a archive) fileName() string {
	if a.zipped {
		return a.name + ".zip"
	}
	return a.name + ".tar.gz"
}

// save gives the archive its name only when it is whole, since every archive gets a checksum.
func (a archive) save(dir string) error {
	write := a.writeTar
	if a.zipped {
		write = a.writeZip
	}
	var packed bytes.Buffer
	if err := write(&packed); err != nil {
		return err
	}
	path := filepath.Join(dir, a.fileName())
	if err := os.WriteFile(path+".partial", packed.Bytes(), 0o644); err != nil {
		return err
	}
	return os.Rename(path+".partial", path)
}

func (a archive) writeTar(w io.Writer) error {
	compressed := gzip.NewWriter(w)
	packed := tar.NewWriter(compressed)
	for _, f := range a.files {
		err := packed.WriteHeader(&tar.Header{
			Name: a.name + "/" + f.name, Size: int64(len(f.content)), Mode: int64(f.mode()), ModTime: a.modified,
		})
		if err == nil {
			_, err = packed.Write(f.content)
		}
		if err != nil {
			return err
		}
	}
	return errors.Join(packed.Close(), compressed.Close())
}

func (a archive) writeZip(w io.Writer) error {
	packed := zip.NewWriter(w)
	for _, f := range a.files {
		header := &zip.FileHeader{Name: a.name + "/" + f.name, Method: zip.Deflate, Modified: a.modified.UTC()}
		header.SetMode(f.mode())
		entry, err := packed.CreateHeader(header)
		if err == nil {
			_, err = entry.Write(f.content)
		}
		if err != nil {
			return err
		}
	}
	return packed.Close()
}

// writeChecksums lists every archive in a folder as sha256sum would, so that a release may be
// built one target at a time.
func writeChecksums(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	var sums []byte
	for _, entry := range entries {
		name := entry.Name()
		isArchive := strings.HasSuffix(name, ".tar.gz") || strings.HasSuffix(name, ".zip")
		if !isArchive || !strings.HasPrefix(name, "dottrina-v") {
			continue
		}
		content, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(content), name)
	}
	return os.WriteFile(filepath.Join(dir, checksumsName), sums, 0o644)
}

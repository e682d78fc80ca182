#!/usr/bin/env node
// The `roundtrip` program. From Node 22.8 on, Node can keep what it compiles; that must be asked for before the rest is loaded.
(require('node:module') as { enableCompileCache?: () => void }).enableCompileCache?.();
require('./main.js');

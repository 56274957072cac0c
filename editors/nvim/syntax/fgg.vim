runtime! syntax/go.vim syntax/go.lua

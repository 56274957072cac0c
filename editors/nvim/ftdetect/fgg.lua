vim.filetype.add({ extension = { fgg = 'fgg', fg = 'fgg' } })

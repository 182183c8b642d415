title: For work outside the UFC. The rules that are only the UFC's own choices are dropped

// Vite can make a worker only from a file of the project.
import 'monaco-yaml/yaml.worker.js';

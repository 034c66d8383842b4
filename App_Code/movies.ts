import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';

const MOVIES = [
  ['Metropolis', 1927, 'Science fiction'],
  ['City Lights', 1931, 'Comedy'],
  ['Casablanca', 1942, 'Drama'],
  ['The Third Man', 1949, 'Thriller'],
  ['Tokyo Story', 1953, 'Drama'],
  ['Seven Samurai', 1954, 'Adventure'],
  ['Pather Panchali', 1955, 'Drama'],
  ['Vertigo', 1958, 'Thriller'],
  ['Playtime', 1967, 'Comedy'],
  ['Solaris', 1972, 'Science fiction'],
  ['Alien', 1979, 'Science fiction'],
  ['Groundhog Day', 1993, 'Comedy'],
  ['Spirited Away', 2001, 'Adventure'],
  ['Parasite', 2019, 'Thriller'],
];

/** Makes and fills the database, unless it is there already. */
export function createMovies(file: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  const database = new Sqlite(file);
  const create = database.transaction(() => {
    if (database.prepare("SELECT 1 FROM sqlite_schema WHERE name = 'Movies'").get()) return;
    database.exec(
      'CREATE TABLE Movies (Id INTEGER PRIMARY KEY, Title TEXT NOT NULL UNIQUE, Year INTEGER NOT NULL, Genre TEXT)',
    );
    const insert = database.prepare('INSERT INTO Movies (Title, Year, Genre) VALUES (?, ?, ?)');
    for (const movie of MOVIES) insert.run(movie);
  });
  create.immediate();
  database.close();
}
